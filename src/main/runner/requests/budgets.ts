import { counted } from '../../../shared/format.ts';
import { Flow } from '../../emulator/machine.ts';
import { Owner } from '../code-owners.ts';
import { compare, type Answer, type AssertionFailure, type Service, type ServiceContext } from './service.ts';

/** A budget takes this many bytes in the ROM. */
const BUDGET_SIZE = 4;

interface Stopwatch {
  cycles: number;
  /** While an interrupt is being excluded from the count, this is the stack address of its return address. */
  interruptSlot: number | null;
  /** This is true if the last instruction was user code, in which case a halt that follows counts too. */
  wasUserCode: boolean;
}

/** Serves the cycle budgets. Like a test's `cycles`, they exclude the library's time and interrupts. */
export function serveBudgets({ suite: { owners }, harness, testState }: ServiceContext): Service {
  const { machine } = harness;
  const { cyclesPerLine, linesPerFrame, activeLines } = machine.timing;
  const stopwatch = testState<Stopwatch | null>(() => null);

  harness.afterEachStep({
    isNeeded: () => stopwatch.now !== null,
    stepped(site, flow, cycles) {
      const watch = stopwatch.now;
      if (!watch) return;
      if (watch.interruptSlot !== null) {
        if (flow === Flow.return && machine.sp > watch.interruptSlot) watch.interruptSlot = null;
      } else if (flow === Flow.interrupt) {
        watch.interruptSlot = machine.sp;
      } else {
        if (flow !== Flow.sleep) watch.wasUserCode = owners.ownerOf(site) === Owner.user;
        // A call to a mock, which is in RAM, counts as the test's time.
        const callsLibrary = flow === Flow.call && owners.isLibraryRoutine(machine.siteOf(machine.pc));
        if (watch.wasUserCode && !callsLibrary) watch.cycles += cycles;
      }
    },
  });

  function timed(check: (cycles: number) => AssertionFailure | undefined): Answer {
    return () =>
      stopwatch.now ? check(stopwatch.now.cycles) : { message: 'This needs zest.budget.start before it' };
  }
  function budget(name: string, unit: string, cyclesEach: number, isLimit: boolean): Service[string] {
    return (request) => {
      const expected = request.value(BUDGET_SIZE);
      return timed((cycles) => {
        const actual = Math.ceil(cycles / cyclesEach);
        const gap = counted(Math.abs(actual - expected), unit);
        const message = isLimit
          ? `Over budget by ${gap}`
          : `Took ${gap} ${actual > expected ? 'more' : 'less'} than expected`;
        return compare(message, { name, ...(isLimit && { isLimit }) }, expected, actual);
      });
    };
  }

  return {
    startBudget: () => () => {
      stopwatch.now = { cycles: 0, interruptSlot: null, wasUserCode: false };
    },
    cycles: budget('Cycles', 'cycle', 1, false),
    mostCycles: budget('Cycles', 'cycle', 1, true),
    lines: budget('Scanlines', 'scanline', cyclesPerLine, false),
    mostLines: budget('Scanlines', 'scanline', cyclesPerLine, true),
    vblank: () =>
      timed((cycles) => {
        const limit = (linesPerFrame - activeLines) * cyclesPerLine;
        const message = `Too long for VBlank by ${counted(cycles - limit, 'cycle')}`;
        return compare(message, { name: 'Cycles', isLimit: true }, limit, cycles);
      }),
  };
}
