import { DEFAULT_HANG_FRAMES, type RunSettings } from '../../../shared/results.ts';
import type { GameRunner } from './game-runner.ts';

export type RoutineOutcome = 'returned' | 'crashed' | 'hung' | 'halted';

/** Returns the frames within which a called routine must return. */
export function hangFramesOf({ hangFrames = DEFAULT_HANG_FRAMES }: RunSettings): number {
  return hangFrames;
}

/**
 * Runs a routine that has been started, until it returns or the clock reaches `limit`. `isInterruptible` says that the
 * hardware's interrupts are held back, so that nothing could end a halt. `afterBlock` runs after each trace block.
 */
export function runRoutine(
  runner: GameRunner,
  limit: number,
  isInterruptible: boolean,
  afterBlock?: () => void,
): RoutineOutcome {
  const { machine } = runner;
  while (!runner.hasReturned) {
    if (machine.cycles >= limit) return 'hung';
    runner.advance(limit);
    if (runner.crash) return 'crashed';
    afterBlock?.();
    if (machine.halted && (isInterruptible || !machine.interruptsEnabled)) return 'halted';
  }
  return 'returned';
}

/** Runs a routine that has been started for `offset` cycles, and makes its next step the frame interrupt. */
export function interruptAfter(runner: GameRunner, offset: number): void {
  const { machine } = runner;
  const moment = machine.cycles + offset;
  while (machine.cycles < moment && !runner.hasReturned && !runner.crash) runner.advance(moment);
  machine.injectFrameInterrupt();
}
