import { createRequire } from 'node:module';
import { SourceError } from '../../core/errors.ts';
import { buildTime } from './predefined.ts';
import type { Unit } from './unit.ts';

type Mersenne = typeof import('pure-rand/generator/mersenne');

export class RandomSource {
  generator: ReturnType<Mersenne['mersenne']> | null = null;

  /** The seed comes from the clock when none is given. */
  seed(value = Math.floor(buildTime().getTime() / 1000)): void {
    // The library is loaded on first use, because few builds need it.
    const { mersenne } = createRequire(import.meta.url)('pure-rand/generator/mersenne') as Mersenne;
    this.generator = mersenne(value);
  }
}

export function randomBetween(unit: Unit, lowest: number, highest: number): number {
  if (lowest >= highest)
    throw new SourceError(`The minimum, ${lowest}, must be below the maximum, ${highest}.`);
  const source = unit.state(RandomSource);
  if (source.generator === null) source.seed();
  return ((source.generator!.next() >>> 0) % (highest - lowest + 1)) + lowest;
}
