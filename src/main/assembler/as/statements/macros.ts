/** Finds and expands macros. */
import { limitError, LIMITS } from '../../core/limits.ts';
import { Block } from './block.ts';
import type { Line, Statement } from './lines.ts';
import type { Pass } from './pass.ts';
import { Substitution, type Parameters } from './substitution.ts';

/** The interpreter passes itself in, because it calls macros and macros run blocks. */
type RunBlock = (pass: Pass, block: Block) => void;

export interface Macro {
  name: string;
  /** This is an index into the source map's macro names. */
  index: number;
  body: Line[];
  /** The names of the parameters are in upper case. */
  names: string[];
  defaults: string[];
  parameters: Parameters;
  hasGlobalLabels: boolean;
  /** With `{INTLABEL}`, the call's label is not defined but is passed as `__LABEL__`. */
  takesLabel: boolean;
  isBundled: boolean;
}

export interface MacroCall {
  macro: Macro;
  /** This is the text after the macro's name and a dot, such as a size. */
  attribute: string;
}

export const KEYWORD_ARGUMENT = /^(\w+)\s*=(?!=)\s*(.*)$/s;

/** Returns the macro with the longest name that the word starts with, up to a dot. */
export function findMacro(pass: Pass, word: string, macros = pass.macros): MacroCall | undefined {
  if (macros.size === 0) return undefined;
  const lower = word.toLowerCase();
  for (let end = lower.length; end > 0; end = lower.lastIndexOf('.', end - 1)) {
    const macro = macros.get(lower.slice(0, end));
    if (macro) return { macro, attribute: word.slice(end + 1) };
  }
  return undefined;
}

/** Finds a macro that only an earlier pass has defined, as under `if MOMPASS=1`. */
export function findEarlierMacro(pass: Pass, word: string): MacroCall | undefined {
  const call = findMacro(pass, word, pass.earlierMacros);
  if (!call) return undefined;
  // Each pass has its own table of macro names.
  const { frames } = pass.workspace;
  const { name } = call.macro;
  const index = frames.macroNames.includes(name) ? frames.macroNames.indexOf(name) : frames.addMacro(name);
  return { ...call, macro: { ...call.macro, index } };
}

function bindArguments({ names, defaults }: Macro, operands: string[]): string[] {
  const values = [...defaults];
  operands.forEach((operand, position) => {
    const keyword = KEYWORD_ARGUMENT.exec(operand);
    const at = keyword ? names.indexOf(keyword[1].toUpperCase()) : -1;
    if (keyword && at >= 0) values[at] = keyword[2];
    else values[position] = operand || (values[position] ?? '');
  });
  return values;
}

export function runNested(pass: Pass, block: Block, hasGlobalLabels: boolean, run: RunBlock): void {
  if (++pass.depth > LIMITS.macroDepth)
    throw limitError('Macros nest too deeply.', LIMITS.macroDepth, 'levels');
  const { line } = pass;
  if (hasGlobalLabels) run(pass, block);
  else pass.symbols.inScope(() => run(pass, block));
  pass.line = line;
  pass.depth--;
}

export function callMacro(
  pass: Pass,
  { macro, attribute }: MacroCall,
  statement: Statement,
  run: RunBlock,
): void {
  const { expansion, symbols } = pass;
  const { prefix, lastGlobalLabel, keepsPrefix } = symbols;
  const substitution = new Substitution(macro.parameters, {
    names: macro.names,
    values: bindArguments(macro, statement.operands),
    count: statement.operands.length,
    extras: { ATTRIBUTE: attribute, __LABEL__: statement.label },
  });
  pass.expansion = { caller: pass.frame, macro: macro.index, frames: new Map() };
  symbols.keepsPrefix = macro.isBundled;
  runNested(pass, new Block(pass, macro.body, substitution), macro.hasGlobalLabels, run);
  symbols.keepsPrefix = keepsPrefix;
  pass.expansion = expansion;
  // In AS, any name that is defined starts a new scope for `.local` labels. The library's private names must not end
  // the user's scope.
  if (macro.isBundled)
    symbols.prefix = symbols.lastGlobalLabel === lastGlobalLabel ? prefix : symbols.lastGlobalLabel;
}
