import { FatalError, SourceError } from '../core/errors.ts';
import { LIMITS, limitError } from '../core/limits.ts';
import { compileCondition, type Condition } from './conditions.ts';
import { immediateInteger } from './labels.ts';
import { Control, type Line } from './lines.ts';
import { defineMacro } from './macro-syntax.ts';
import type { Name } from './names.ts';
import { Parser } from './parser.ts';
import { compileStatement, runRest } from './statements.ts';
import { redefine } from './symbols.ts';
import type { Unit } from './unit.ts';
import type { Expression } from './values.ts';

/** Runs `lines[start]` up to `lines[end]`. A line with an error is reported, and the next one runs. */
export function runLines(unit: Unit, lines: Line[], start: number, end: number): Control {
  let index = start;
  let count = 1;
  let exit: Control = Control.none;
  while (index < end) {
    const line = (unit.line = lines[index++]);
    count++;
    try {
      switch (line.control) {
        case Control.none:
          if (unit.block !== null && unit.block.read(line.text)) break;
          (line.statement ??= compileStatement(unit.build.cache, line.text))(unit);
          break;
        case Control.if:
          index = chooseBranch(unit, lines, index - 1, end);
          break;
        case Control.endif:
          if (!line.isMatched) throw stray(line, '.if');
          break;
        case Control.elif:
        case Control.else:
          if (!line.isMatched) throw stray(line, '.if');
          index = afterConditional(lines, index - 1, end);
          break;
        case Control.repeat:
        case Control.macro: {
          const body = index;
          index = findPartner(lines, body - 1, end) + 1;
          if (line.control === Control.macro) defineMacro(unit, lines, body, index - 1);
          else if (index <= end) (line.statement ??= compileLoop(unit, lines, body, index - 1))(unit);
          else {
            index = body;
            enterUnclosedLoop(unit, line);
          }
          break;
        }
        case Control.break:
        case Control.continue:
          if (unit.loopDepth === 0) throw stray(line, '.repeat or .while');
          exit = line.control;
          index = end;
          break;
        default:
          throw stray(line, line.control === Control.endr ? '.repeat or .while' : '.macro');
      }
    } catch (error) {
      unit.build.workspace.diagnostics.recover(asSourceError(error), unit.frame());
      // Neither branch of a faulty condition runs.
      if (line.control === Control.if) index = afterConditional(lines, index - 1, end);
    }
  }
  unit.build.countStatements(count);
  return exit;
}

/** The limits bound each kind of nesting, but not all of them together. */
function asSourceError(error: unknown): unknown {
  const isOverflow = error instanceof RangeError && error.message.includes('call stack');
  return isOverflow ? new FatalError('Macros, loops and includes are nested too deeply here.') : error;
}

function directiveOf(line: Line): string {
  return /^\.\w+/.exec(line.text)![0].toLowerCase();
}

function stray(line: Line, opener: string): SourceError {
  return new SourceError(`This ${directiveOf(line)} has no ${opener} before it.`);
}

/** The index of the next line of the same block: `.elif`, `.else` or `.endif`; `.endm`; `.endr`, or else `end`. */
function findPartner(lines: Line[], index: number, end: number): number {
  const line = lines[index];
  if (line.partner >= 0) return line.partner;
  const isConditional = line.control < Control.endif;
  const opener = isConditional ? Control.if : line.control;
  const closer = isConditional ? Control.endif : opener === Control.repeat ? Control.endr : Control.endm;
  let depth = 0;
  for (let next = index + 1; next < end; next++) {
    const { control } = lines[next];
    const isBranch = isConditional && (control === Control.elif || control === Control.else);
    if (control === opener) depth++;
    else if (depth === 0 && (control === closer || isBranch)) {
      lines[next].isMatched = true;
      return (line.partner = next);
    } else if (control === closer) depth--;
  }
  if (closer === Control.endr) return end;
  throw new FatalError(`This ${directiveOf(line)} has no ${isConditional ? '.endif' : '.endm'}.`);
}

function afterConditional(lines: Line[], index: number, end: number): number {
  while (lines[index].control !== Control.endif) index = findPartner(lines, index, end);
  return index + 1;
}

/** Returns the index of the first line of the branch that is taken, or of the line after `.endif`. */
function chooseBranch(unit: Unit, lines: Line[], first: number, end: number): number {
  if (lines[first].condition === null) afterConditional(lines, first, end);
  for (let index = first; ; index = lines[index].partner) {
    const line = lines[index];
    if (line.control >= Control.else) return index + 1;
    unit.line = line;
    if ((line.condition ??= compileBranch(unit, line))(unit)) return index + 1;
  }
}

function compileBranch({ names }: Unit, line: Line): Condition {
  const { condition, rest } = compileCondition(names, line.text);
  if (rest === '') return condition;
  return (unit) => {
    if (!condition(unit)) return false;
    runRest(unit, rest);
    return true;
  };
}

function compileLoop({ names, line }: Unit, lines: Line[], start: number, end: number): (unit: Unit) => void {
  const runBody = (unit: Unit, rest: string): boolean => {
    if (rest !== '') runRest(unit, rest);
    unit.loopDepth++;
    const exit = runLines(unit, lines, start, end);
    unit.loopDepth--;
    unit.line = line;
    return exit !== Control.break;
  };
  const tooLong = (problem: string): Error => limitError(problem, LIMITS.repeatCount, 'repetitions');

  if (directiveOf(line) === '.while') {
    const { condition, rest } = compileCondition(names, line.text);
    return (unit) => {
      for (let pass = 0; condition(unit) && runBody(unit, rest); pass++) {
        if (pass >= LIMITS.repeatCount) throw tooLong('This .while does not come to an end.');
      }
    };
  }

  const { count, counter, first, step, rest } = parseRepeat(
    new Parser(names, line.text, directiveOf(line).length),
  );
  return (unit) => {
    const passes = immediateInteger(unit, count(unit));
    if (passes === -0x80000000 || passes > LIMITS.repeatCount) throw tooLong('This count is too high.');
    if (passes < 0) throw new SourceError(`A count of repetitions cannot be ${passes}.`);
    const firstValue = first ? immediateInteger(unit, first(unit)) : 0;
    const stepValue = step ? immediateInteger(unit, step(unit)) : 1;
    const written = counter?.(unit);
    let defined: Name | undefined;
    for (let pass = 0; pass < passes; pass++) {
      if (written) defined = redefine(unit, written, firstValue + pass * stepValue);
      if (!runBody(unit, rest)) break;
    }
    if (written)
      (defined ?? redefine(unit, written, firstValue)).value = passes === 0 ? firstValue : undefined;
  };
}

/** WLA DX takes a loop without its `.endr` in silence, and real suites have them. */
function enterUnclosedLoop(unit: Unit, line: Line): void {
  if (directiveOf(line) === '.while') throw new FatalError('This .while has no .endr.');
  unit.warn(`This ${directiveOf(line)} has no .endr, so the lines after it run only once.`);
  const { counter, first } = parseRepeat(new Parser(unit.names, line.text, directiveOf(line).length));
  if (counter) redefine(unit, counter(unit), first ? immediateInteger(unit, first(unit)) : 0);
}

interface Repeat {
  count: Expression;
  counter?: (unit: Unit) => Name;
  first?: Expression;
  step?: Expression;
  rest: string;
}

function parseRepeat(parser: Parser): Repeat {
  const repeat: Repeat = { count: parser.expression(), rest: '' };
  while (parser.hasItem()) {
    const keyword = parser.cursor.take(/(?:index|start|step)\b/iy)?.toLowerCase();
    if (keyword === undefined) break;
    if (keyword === 'index') repeat.counter = parser.name();
    else repeat[keyword === 'start' ? 'first' : 'step'] = parser.expression();
  }
  repeat.rest = parser.cursor.rest();
  return repeat;
}
