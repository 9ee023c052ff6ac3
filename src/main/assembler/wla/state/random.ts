import { createRequire } from 'node:module';
import { SourceError } from '../../core/errors.ts';
import { buildTime } from './predefined.ts';
import type { Unit } from './unit.ts';

type Mersenne = typeof import('pure-rand/generator/mersenne');

const FIXED_SEED = 1;

export class RandomSource {
  generator: ReturnType<Mersenne['mersenne']> | null = null;

  seed(value: number): void {
    // The library is loaded on first use, because few builds need it.
    const { mersenne } = createRequire(import.meta.url)('pure-rand/generator/mersenne') as Mersenne;
    this.generator = mersenne(value);
  }
}

/** WLA DX takes its seed from the clock. A build that is made to be run takes a fixed one, so that runs can be compared. */
export function defaultSeed({ build }: Unit): number {
  const usesTime = build.workspace.options.seedsFromClock || process.env.SOURCE_DATE_EPOCH;
  return usesTime ? Math.floor(buildTime().getTime() / 1000) : FIXED_SEED;
}

export function randomBetween(unit: Unit, lowest: number, highest: number): number {
  if (lowest >= highest)
    throw new SourceError(`The minimum, ${lowest}, must be below the maximum, ${highest}.`);
  const source = unit.state(RandomSource);
  if (source.generator === null) source.seed(defaultSeed(unit));
  return ((source.generator!.next() >>> 0) % (highest - lowest + 1)) + lowest;
}
