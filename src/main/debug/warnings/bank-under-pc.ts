import { hex } from '../../../shared/format.ts';
import type { BusObserver } from '../../emulator/machine.ts';
import { placeOf } from '../places.ts';
import type { WarningLog } from './warning-log.ts';
import type { WatchedRun } from './watched-run.ts';

/** During a step, the program counter is at most this many bytes from the start of the instruction. */
const MAX_INSTRUCTION_BYTES = 10;

/** Warns of an instruction that pages out the one after it. The same code in both banks is a trampoline, and fine. */
export function watchBankSwitches(run: WatchedRun, log: WarningLog): Partial<BusObserver> {
  const { machine } = run.harness;
  return {
    bankSwitch(_slot, bank, previous) {
      const step = log.runningStep;
      if (bank === previous || Math.abs(machine.siteOf(machine.pc) - step.site) <= MAX_INSTRUCTION_BYTES)
        return;
      const { address } = placeOf(run, step.site);
      if (machine.siteOf(address) === step.site) return;

      const { disassemble, addressBits } = machine.cpuSpec;
      const before = log.readerAt(step.site, address);
      const next = address + disassemble(before, address).length;
      const [meant, found] = [before, (at: number) => machine.peek(at)].map(
        (read) => disassemble(read, next).text,
      );
      if (meant === found) return;
      log.raise(
        'bank-under-pc',
        step,
        () =>
          `put bank ${bank} in place of its own bank ${previous}, so ${hex(next, addressBits)} holds \`${found}\` and not \`${meant}\``,
      );
    },
  };
}
