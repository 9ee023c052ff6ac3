import { counted, hex } from '../../../shared/format.ts';
import type { CpuSpec } from '../../emulator/machine.ts';
import type { Site } from '../../program/program.ts';
import type { Request } from './request.ts';
import { compare, type AssertionFailure, type Service, type ServiceContext } from './service.ts';

interface Routine {
  name: string;
  site: Site;
}

interface Calls {
  /** Maps each stubbed routine to the CPU address of its handler. */
  handlers: Map<Site, number>;
  counts: Map<Site, number>;
  /** Maps a `callKey` to the registers on entry, for the calls that some assertion checks. */
  registers: Map<string, Map<string, number>>;
}

const callKey = (site: Site, nth: number): string => `${site} ${nth}`;

/** Maps each register's name to its width in bits. PC and SP are left out, because the call itself changes them. */
function argumentRegisters({ registers }: CpuSpec): Map<string, number> {
  const whole = registers.filter(({ name }) => name !== 'pc' && name !== 'sp');
  return new Map(
    whole.flatMap(({ name, bits, parts = [] }): [string, number][] => [
      [name, bits],
      ...parts.map((part): [string, number] => [part, bits / parts.length]),
    ]),
  );
}

/** Redirects calls of a stubbed routine to its handler, and counts the calls of stubs and mocks. */
export function serveCalls({ suite, harness, testState }: ServiceContext): Service {
  const { machine } = harness;
  const widths = argumentRegisters(machine.cpuSpec);
  const mocks = new Set(suite.library.mocks.map(({ site }) => site));
  const checkedCalls = new Set<string>();
  const calls = testState<Calls>(() => ({ handlers: new Map(), counts: new Map(), registers: new Map() }));

  function record(site: Site): void {
    const { counts, registers } = calls.now;
    const nth = (counts.get(site) ?? 0) + 1;
    counts.set(site, nth);
    if (!checkedCalls.has(callKey(site, nth))) return;
    const values = [...widths.keys()].map((name): [string, number] => [name, machine.readRegister(name)]);
    registers.set(callKey(site, nth), new Map(values));
  }

  // A mock's first instruction is a call, so the registers still hold the arguments after it.
  for (const site of mocks) harness.hookSite(site, () => record(site));
  harness.afterEachStep({
    isNeeded: () => calls.now.handlers.size > 0,
    stepped() {
      const { handlers } = calls.now;
      if (handlers.size === 0) return;
      const site = machine.siteOf(machine.pc);
      const handler = handlers.get(site);
      if (handler === undefined || machine.halted) return;
      record(site);
      machine.pc = handler;
    },
  });

  function readRoutine(request: Request): Routine {
    const [address, bank] = [request.value(), request.value()];
    const label = suite.program.labels.find((each) => each.address === address && each.bank === bank);
    const site = label?.site ?? machine.siteOf(address);
    return { name: suite.labels.at(site)?.name ?? hex(address, machine.cpuSpec.addressBits), site };
  }
  function requireWatched({ name, site }: Routine): AssertionFailure | undefined {
    if (mocks.has(site) || calls.now.handlers.has(site)) return undefined;
    return { message: `Neither a mock nor stubbed in this test: ${name}` };
  }
  const countOf = ({ site }: Routine): number => calls.now.counts.get(site) ?? 0;

  return {
    stub(request) {
      const { site } = readRoutine(request);
      const handler = request.address;
      return () => void calls.now.handlers.set(site, handler);
    },
    callCount(request) {
      const [routine, expected] = [readRoutine(request), request.value()];
      const message = `Unexpected number of calls: ${routine.name}`;
      return () => requireWatched(routine) ?? compare(message, { name: 'Count' }, expected, countOf(routine));
    },
    callRegister(request) {
      const [routine, nth, value, name] = [
        readRoutine(request),
        request.value(),
        request.value(),
        request.text(),
      ];
      // The 68000's library also says how many low bits to compare, since its operands have sizes.
      const [lowBits] = request.values();
      const key = callKey(routine.site, nth);
      checkedCalls.add(key);
      return () => {
        const width = widths.get(name);
        if (!width) return { message: `There is no register named ${name}. Names are in lower case` };
        const bits = Math.min(width, lowBits ?? width);
        const whole = calls.now.registers.get(key)?.get(name);
        if (whole === undefined) {
          const message = `There was no call ${nth}: ${routine.name} had ${counted(countOf(routine), 'call')}`;
          return requireWatched(routine) ?? { message };
        }
        // A negative value was stored at full width.
        const expected = value >= request.valueLimit - 2 ** (bits - 1) ? value % 2 ** bits : value;
        const title = `${name.toUpperCase()} in call ${nth}`;
        const message = `Unexpected value in register ${title}: ${routine.name}`;
        return compare(message, { name: title, bits }, expected, whole % 2 ** bits);
      };
    },
  };
}
