import { SuiteRun } from '../../../../../../src/main/runner/suite-run.ts';
import { Suite } from '../../../../../../src/main/runner/suite.ts';
import { buildSource, suiteSource } from '../../../../../support/suites.ts';
import { FIXTURES } from '../../../../../support/z80-suites.ts';

/** With all flags clear, then with all set. */
const STARTS = [0x3c00, 0xc3ff].map(
  (af) => `zest.initRegisters\nld hl, ${af}\npush hl\npop af\nld hl, $9876`,
);

/** Runs each statement after its set-up, and gives the names of the registers that it changed. */
export function changedRegisters(uses: [setUp: string, statement: string][], files = {}) {
  const tests = uses.flatMap(([setUp, statement], use) =>
    STARTS.map(
      (start, pass) =>
        `it "${use}"\n${start}\n${setUp}\nfrom${use}.${pass}:\n${statement}\nto${use}.${pass}:\nnop`,
    ),
  );
  const suite = new Suite(buildSource(suiteSource(tests.join('\n'), FIXTURES), files), { region: 'ntsc' });
  const marks = suite.program.labels.filter(({ name }) => /^(from|to)\d/.test(name));
  const marked = new Set(marks.map(({ site }) => site));
  const seen = new Map<number, [string, number][]>();
  const result = new SuiteRun(suite, [
    ({ harness: { machine } }) => ({
      step() {
        const site = machine.siteOf(machine.pc);
        if (!marked.has(site)) return;
        const names = machine.cpuSpec.registers.flatMap(({ name, parts }) => parts ?? [name]);
        const kept = names.filter((name) => name !== 'pc' && name !== 'r');
        seen.set(
          site,
          kept.map((name) => [name, machine.readRegister(name)]),
        );
      },
    }),
  ]).finish();

  return uses.map((_, use) => {
    const failure = result.tests.find((test) => test.name === String(use) && test.failure)?.failure;
    if (failure) return [failure.message];
    const changed = STARTS.flatMap((_start, pass) => {
      const [before, after] = ['from', 'to'].map((end) =>
        seen.get(suite.labels.named(`${end}${use}.${pass}`)!.site)!,
      );
      return before.filter(([, value], index) => value !== after[index][1]).map(([name]) => name);
    });
    return [...new Set(changed)];
  });
}
