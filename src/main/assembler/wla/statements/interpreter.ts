import { FatalError, SourceError } from '../../core/errors.ts';
import { Control, type Condition, type Line, type Loop } from '../state/lines.ts';
import type { ParseCache } from '../state/parse-cache.ts';
import type { Interpreter, Unit } from '../state/unit.ts';
import { compileStatement, runRest } from './compile.ts';
import { compileCondition } from './conditions.ts';
import type { DirectiveTable } from './directive.ts';
import { compileLoop } from './loops.ts';
import { defineMacro } from './macro-syntax.ts';

interface OpenLoop {
  loop: Loop;
  /** This is the index of the line that opened the loop. */
  opener: number;
  outer: OpenLoop | null;
}

/**
 * Runs `lines[start]` up to `lines[end]`. A line with an error is reported, and the next one runs.
 * Loops are matched as they run, because WLA DX lets `.repeat` and its `.endr` sit in separate conditionals.
 */
function runLines(unit: Unit, lines: Line[], start: number, end: number): void {
  let index = start;
  let count = 1;
  let open: OpenLoop | null = null;
  while (index < end) {
    const line = (unit.line = lines[index++]);
    count++;
    try {
      switch (line.control) {
        case Control.none:
          if (unit.block !== null && unit.block.read(line.text)) break;
          (line.statement ??= unit.compile(line.text))(unit);
          break;
        case Control.if:
          index = chooseBranch(unit, lines, index - 1, end);
          break;
        case Control.endif:
          if (!line.isMatched) throw unmatchedError(line, '.if');
          break;
        case Control.elif:
        case Control.else:
          if (!line.isMatched) throw unmatchedError(line, '.if');
          index = afterConditional(lines, index - 1, end);
          break;
        case Control.macro: {
          const body = index;
          index = findNextInBlock(lines, body - 1, end) + 1;
          defineMacro(unit, lines, body, index - 1);
          break;
        }
        case Control.repeat: {
          const loop = (line.loop ??= compileLoop(unit.names, line.text))(unit);
          if (loop.next()) open = { loop, opener: index - 1, outer: open };
          else index = findNextInBlock(lines, index - 1, end) + 1;
          break;
        }
        case Control.endm:
          throw unmatchedError(line, '.macro');
        default: {
          if (open === null) throw unmatchedError(line, '.repeat or .while');
          const current: OpenLoop = open;
          const { loop, opener } = current;
          if (line.control !== Control.endr) index = findNextInBlock(lines, opener, end) + 1;
          unit.line = lines[opener];
          unit.build.countStatements(count);
          count = 0;
          open = current.outer;
          if (line.control === Control.break || !loop.next()) loop.finish();
          else {
            open = current;
            index = opener + 1;
          }
        }
      }
    } catch (error) {
      unit.build.workspace.diagnostics.recover(asSourceError(error), unit.frame());
      // The body is skipped when its condition or count has an error.
      if (line.control === Control.if) index = afterConditional(lines, index - 1, end);
      if (line.control === Control.repeat) index = findNextInBlock(lines, index - 1, end) + 1;
    }
  }
  unit.build.countStatements(count);
  // WLA DX accepts a loop without its `.endr`, and real suites have such loops.
  for (; open !== null; open = open.outer) {
    unit.line = lines[open.opener];
    unit.warn(`This ${directiveOf(unit.line)} has no .endr, so the lines after it run only once.`);
  }
}

/** The limits bound each kind of nesting, but not all of them together. */
function asSourceError(error: unknown): unknown {
  const isOverflow = error instanceof RangeError && error.message.includes('call stack');
  return isOverflow ? new FatalError('Macros, loops and includes are nested too deeply here.') : error;
}

function directiveOf(line: Line): string {
  return /^\.\w+/.exec(line.text)![0].toLowerCase();
}

function unmatchedError(line: Line, opener: string): SourceError {
  return new SourceError(`This ${directiveOf(line)} has no ${opener} before it.`);
}

/** Returns the index of the block's next control line: an `.elif`, `.else` or `.endif`, an `.endr`, or an `.endm`. */
function findNextInBlock(lines: Line[], index: number, end: number): number {
  const line = lines[index];
  if (line.nextInBlock >= 0) return line.nextInBlock;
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
      return (line.nextInBlock = next);
    } else if (control === closer) depth--;
  }
  throw new FatalError(
    `This ${directiveOf(line)} has no ${isConditional ? '.endif' : closer === Control.endr ? '.endr' : '.endm'}.`,
  );
}

function afterConditional(lines: Line[], index: number, end: number): number {
  while (lines[index].control !== Control.endif) index = findNextInBlock(lines, index, end);
  return index + 1;
}

/** Returns the index of the first line of the branch that is taken, or of the line after `.endif`. */
function chooseBranch(unit: Unit, lines: Line[], first: number, end: number): number {
  if (lines[first].condition === null) afterConditional(lines, first, end);
  for (let index = first; ; index = lines[index].nextInBlock) {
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

export function createInterpreter(
  { names, statements }: ParseCache,
  directives: DirectiveTable,
): Interpreter {
  const compiler = { names, statements, directives };
  return { compile: (text) => compileStatement(compiler, text), runLines, runRest };
}
