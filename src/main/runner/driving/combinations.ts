import type { Progression, SweepEvent } from '../../../shared/game-events.ts';

interface Wheel {
  runs: Progression[];
  run: number;
  /** This counts the values of the present run that come before the present one. */
  taken: number;
}

export function countValues(runs: readonly Progression[]): number {
  return runs.reduce((total, [, , count]) => total + count, 0);
}

/** Steps through every combination of a sweep's values like an odometer, in constant memory. The last turns fastest. */
export class Combinations {
  /** This has the present value of each register. */
  readonly values: number[];
  private readonly wheels: Wheel[];

  constructor(values: SweepEvent['values']) {
    this.wheels = values.map(({ runs }) => ({ runs, run: 0, taken: 0 }));
    this.values = values.map(({ runs }) => runs[0][0]);
  }

  next(): void {
    const { wheels, values } = this;
    for (let index = wheels.length - 1; index >= 0; index--) {
      const wheel = wheels[index];
      if (++wheel.taken === wheel.runs[wheel.run][2]) {
        wheel.taken = 0;
        wheel.run = (wheel.run + 1) % wheel.runs.length;
      }
      const run = wheel.runs[wheel.run];
      values[index] = run[0] + run[1] * wheel.taken;
      if (wheel.run > 0 || wheel.taken > 0) return;
    }
  }
}
