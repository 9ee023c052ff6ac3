import { counted } from '../../../shared/format.ts';
import { Flow } from '../../emulator/machine.ts';
import { Owner } from '../code-owners.ts';
import { compare, type Answer, type AssertionFailure, type Service, type ServiceContext } from './service.ts';

/** Bytes. */
const BUDGET_SIZE = 4;

interface Stopwatch {
  cycles: number;
  /** The stack slot of the return address of the interrupt that is being left out. */
  interruptSlot: number | null;
  /** Whether the last instruction was the user's, and so whose a sleep is. */
  wasUsers: boolean;
}

/** Counts as a test's `cycles` are counted: without the library's time, and without interrupts. */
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
        if (flow !== Flow.sleep) watch.wasUsers = owners.ownerOf(site) === Owner.user;
        // The call of a mock, which is in RAM, is the test's.
        const callsLibrary = flow === Flow.call && owners.isLibraryRoutine(machine.siteOf(machine.pc));
        if (watch.wasUsers && !callsLibrary) watch.cycles += cycles;
      }
    },
  });

  function timed(judge: (cycles: number) => AssertionFailure | undefined): Answer {
    return () =>
      stopwatch.now ? judge(stopwatch.now.cycles) : { message: 'This needs zest.budget.start before it' };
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
      stopwatch.now = { cycles: 0, interruptSlot: null, wasUsers: false };
    },
    cycles: budget('Cycles', 'cycle', 1, false),
    mostCycles: budget('Cycles', 'cycle', 1, true),
    lines: budget('Scanlines', 'scanline', cyclesPerLine, false),
    mostLines: budget('Scanlines', 'scanline', cyclesPerLine, true),
    vblank: () =>
      timed((cycles) => {
        const most = (linesPerFrame - activeLines) * cyclesPerLine;
        const message = `Too long for VBlank by ${counted(cycles - most, 'cycle')}`;
        return compare(message, { name: 'Cycles', isLimit: true }, most, cycles);
      }),
  };
}
