import { createRequire } from 'node:module';
import { SourceError } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import { interpreted, type Directive, type Directives } from '../arguments.ts';
import { buildTime } from '../build-facts.ts';
import { BYTE, emitValue, WORD, type Field } from '../fields.ts';
import type { Unit } from '../unit.ts';

type Mersenne = typeof import('pure-rand/generator/mersenne');

class RandomSource {
  generator: ReturnType<Mersenne['mersenne']> | null = null;

  /** From the clock when no seed is given. */
  seed(value = Math.floor(buildTime().getTime() / 1000)): void {
    // Loaded on first use, because few builds need it.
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

function random(field: Field): Directive {
  return interpreted((unit, args) => {
    args.keyword('count');
    const count = args.between('The count', 1, LIMITS.outputBytes);
    args.keyword('min');
    const lowest = args.integer();
    args.keyword('max');
    const highest = args.integer();
    for (let index = 0; index < count; index++) emitValue(unit, field, randomBetween(unit, lowest, highest));
  });
}

/** Angles are in degrees. */
function wave(field: Field, shape: (radians: number) => number): Directive {
  return interpreted((unit, args) => {
    let angle = args.number();
    const count = args.between('The number of further angles', 0, LIMITS.outputBytes) + 1;
    const [step, amplitude, middle] = [args.number(), args.number(), args.number()];
    for (let index = 0; index < count; index++) {
      angle %= 360;
      if (angle < 0) angle += 360;
      emitValue(unit, field, amplitude * shape((2 * Math.PI * angle) / 360) + middle);
      angle += step;
    }
  });
}

export function generatedDataDirectives(): Directives {
  return {
    dbrnd: random(BYTE),
    dwrnd: random(WORD),
    dbsin: wave(BYTE, Math.sin),
    dbcos: wave(BYTE, Math.cos),
    dwsin: wave(WORD, Math.sin),
    dwcos: wave(WORD, Math.cos),
    seed: interpreted((unit, args) => unit.state(RandomSource).seed(args.integer())),
    seedrandom: () => (unit) => unit.state(RandomSource).seed(),
  };
}
