import { SourceError } from '../../core/errors.ts';
import { limitError, LIMITS } from '../../core/limits.ts';
import { Parser } from '../expressions/parser.ts';
import type { LoopStarter } from '../state/lines.ts';
import type { Unit } from '../state/unit.ts';
import { requireInteger } from '../values/constant-folding.ts';
import { redefine } from '../values/definitions.ts';
import type { Name, NameTable } from '../values/names.ts';
import type { Expression } from '../values/values.ts';
import { compileCondition } from './conditions.ts';

/** Compiles the line that opens a loop. */
export function compileLoop(names: NameTable, text: string): LoopStarter {
  const directive = /^\.\w+/.exec(text)![0];
  return directive.toLowerCase() === '.while'
    ? compileWhile(names, text)
    : compileRepeat(new Parser(names, text, directive.length));
}

function compileWhile(names: NameTable, text: string): LoopStarter {
  const { condition, rest } = compileCondition(names, text);
  return (unit) => {
    let passes = 0;
    return {
      next() {
        if (!condition(unit)) return false;
        if (passes++ >= LIMITS.whilePasses)
          throw limitError('This .while does not come to an end.', LIMITS.whilePasses, 'passes');
        if (rest !== '') unit.runRest(unit, rest);
        return true;
      },
      finish: () => undefined,
    };
  };
}

function compileRepeat(parser: Parser): LoopStarter {
  const count = parser.expression();
  let counter: ((unit: Unit) => Name) | undefined;
  const options: Record<string, Expression> = { start: () => 0, step: () => 1 };
  while (parser.hasItem()) {
    const keyword = parser.cursor.take(/(?:index|start|step)\b/iy)?.toLowerCase();
    if (keyword === undefined) break;
    if (keyword === 'index') counter = parser.name();
    else options[keyword] = parser.expression();
  }
  const rest = parser.cursor.rest();
  return (unit) => {
    const passes = requireInteger(unit, count(unit));
    if (passes === -0x80000000 || passes > LIMITS.repeatCount)
      throw limitError('This count is too high.', LIMITS.repeatCount, 'repetitions');
    if (passes < 0) throw new SourceError(`A count of repetitions cannot be ${passes}.`);
    const first = requireInteger(unit, options.start(unit));
    const step = requireInteger(unit, options.step(unit));
    const index = counter && redefine(unit, counter(unit), first);
    let pass = 0;
    return {
      next() {
        if (pass === passes) return false;
        if (index) index.value = first + pass * step;
        pass++;
        if (rest !== '') unit.runRest(unit, rest);
        return true;
      },
      // A loop that runs no iteration leaves its index defined, as in WLA DX.
      finish() {
        if (index && passes > 0) index.value = undefined;
      },
    };
  };
}
