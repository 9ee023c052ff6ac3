import { LIMITS } from '../../core/limits.ts';
import { defaultSeed, randomBetween, RandomSource } from '../state/random.ts';
import { interpreted, type Directive, type Directives } from '../statements/directive.ts';
import { BYTE, emitValue, WORD, type Field } from '../values/fields.ts';

function random(field: Field): Directive {
  return interpreted((unit, args) => {
    args.keyword('count');
    const count = args.integerInRange('The count', 1, LIMITS.outputBytes);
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
    const count = args.integerInRange('The number of further angles', 0, LIMITS.outputBytes) + 1;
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
    seedrandom: () => (unit) => unit.state(RandomSource).seed(defaultSeed(unit)),
  };
}
