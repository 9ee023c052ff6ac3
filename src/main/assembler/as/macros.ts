/** Macros and loops. */
import { BUNDLED_PREFIX } from '../../program/program.ts';
import { SourceError } from '../core/errors.ts';
import { LIMITS, limitError } from '../core/limits.ts';
import { Block, requireLabel, requireOperands, type Directive } from './block.ts';
import { isName } from './expressions.ts';
import type { Line, Statement } from './lines.ts';
import type { Pass } from './pass.ts';
import { Parameters, Substitution } from './substitution.ts';

export type RunBlock = (pass: Pass, block: Block) => void;

export interface Macro {
  /** Into the source map's macro names. */
  index: number;
  body: Line[];
  /** In upper case. */
  names: string[];
  defaults: string[];
  parameters: Parameters;
  hasGlobalLabels: boolean;
  /** The call's label is not defined, but handed over as `__LABEL__`. */
  takesLabel: boolean;
  isBundled: boolean;
}

export interface MacroCall {
  macro: Macro;
  /** What follows the macro's name and a dot. */
  attribute: string;
}

const OPTION = /^\{(.*)\}$/;
/** The first two matter; the rest only shape AS's listing. */
const OPTIONS = /^(GLOBALSYMBOLS|INTLABEL|NO(GLOBALSYMBOLS|INTLABEL|EXPORT)|(NO)?EXP(AND|IF|MACRO|REST))$/;
const KEYWORD_ARGUMENT = /^(\w+)\s*=(?!=)\s*(.*)$/s;

function splitOptions(statement: Statement): { operands: string[]; options: string[] } {
  const options = statement.operands.flatMap((operand) => OPTION.exec(operand)?.[1].toUpperCase() ?? []);
  const refused = options.find((option) => !OPTIONS.test(option));
  if (refused !== undefined) throw new SourceError(`Zester does not support the macro option {${refused}}.`);
  return { operands: statement.operands.filter((operand) => !OPTION.test(operand)), options };
}

function parameterName(text: string): string {
  if (!/^[a-z_]\w*$/i.test(text)) throw new SourceError(`"${text}" is not a valid name for a parameter.`);
  return text.toUpperCase();
}

function defineMacro(pass: Pass, statement: Statement, block: Block): void {
  const body = block.takeBody('macro');
  const name = requireLabel(statement);
  if (!isName(name)) throw new SourceError(`"${name}" is not a valid name.`);
  if (pass.macros.has(name.toLowerCase())) throw new SourceError(`The macro "${name}" is already defined.`);
  const { operands, options } = splitOptions(statement);
  const pairs = operands.map((operand) => KEYWORD_ARGUMENT.exec(operand)?.slice(1) ?? [operand, '']);
  const names = pairs.map(([parameter]) => parameterName(parameter));
  const takesLabel = options.includes('INTLABEL');
  pass.macros.set(name.toLowerCase(), {
    index: pass.workspace.frames.addMacro(name),
    body,
    names,
    defaults: pairs.map(([, value]) => value),
    parameters: new Parameters([
      ...names,
      'ALLARGS',
      'ARGCOUNT',
      'ATTRIBUTE',
      ...(takesLabel ? ['__LABEL__'] : []),
    ]),
    hasGlobalLabels: options.includes('GLOBALSYMBOLS'),
    takesLabel,
    isBundled: pass.workspace.files.sources[pass.line.file].path.startsWith(BUNDLED_PREFIX),
  });
}

/** The macro with the longest name that the word starts with, up to a dot. */
export function findMacro(pass: Pass, word: string): MacroCall | undefined {
  if (pass.macros.size === 0) return undefined;
  const lower = word.toLowerCase();
  for (let end = lower.length; end > 0; end = lower.lastIndexOf('.', end - 1)) {
    const macro = pass.macros.get(lower.slice(0, end));
    if (macro) return { macro, attribute: word.slice(end + 1) };
  }
  return undefined;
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

function runNested(pass: Pass, block: Block, hasGlobalLabels: boolean, run: RunBlock): void {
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
  // In AS any name ends a run of `.local` labels. What Zester's own macros keep to themselves must not end the user's.
  if (macro.isBundled)
    symbols.prefix = symbols.lastGlobalLabel === lastGlobalLabel ? prefix : symbols.lastGlobalLabel;
}

type Rounds = (pass: Pass, operands: string[]) => Iterable<Substitution | null>;

function* eachValue(parameter: string, values: string[], keepsCase: boolean): Iterable<Substitution> {
  const name = parameterName(parameter);
  const parameters = new Parameters([name]);
  for (const value of values) {
    const args = { names: keepsCase ? [] : [name], values: [value], count: 1, extras: { [name]: value } };
    yield new Substitution(parameters, args);
  }
}

export function macroDirectives(run: RunBlock): Record<string, Directive> {
  const loop = (operandCount: Directive['operands'], rounds: Rounds): Directive => ({
    // Counted once the body has been taken, so that an error leaves no stray lines.
    operands: [0, Infinity],
    run(pass, statement, outer) {
      const body = outer.takeBody(statement.operation);
      const { operands, options } = splitOptions(statement);
      requireOperands({ ...statement, operands }, operandCount);
      for (const substitution of rounds(pass, operands)) {
        const block = new Block(pass, body, substitution);
        runNested(pass, block, options.includes('GLOBALSYMBOLS'), run);
        if (block.isLeft || pass.hasEnded) break;
      }
    },
  });
  const stray: Directive = {
    operands: [0, 0],
    run(_, { operation }) {
      throw new SourceError(`This ${operation} has no macro or loop to end.`);
    },
  };
  return {
    macro: { operands: [0, Infinity], ownsLabel: true, run: defineMacro },
    rept: loop([1, 1], function* (pass, [count]) {
      const rounds = pass.evaluator.knownNumber(count, -Infinity, LIMITS.repeatCount, 'The count');
      for (let round = 0; round < rounds; round++) yield null;
    }),
    while: loop([1, 1], function* (pass, [condition]) {
      while (pass.evaluator.isTrue(condition)) yield null;
    }),
    irp: loop([1, Infinity], (_, [parameter, ...values]) => eachValue(parameter, values, false)),
    irpc: loop([2, 2], (pass, [parameter, text]) =>
      eachValue(parameter, [...pass.evaluator.text(text)], true),
    ),
    endm: stray,
    endr: stray,
    exitm: {
      operands: [0, 0],
      run(pass, _, block) {
        if (pass.depth === 0) throw new SourceError('exitm belongs in a macro or a loop.');
        block.isLeft = true;
      },
    },
    shift: {
      operands: [0, 0],
      run(_, __, { substitution }) {
        if (!substitution) throw new SourceError('shift belongs in a macro, outside its loops.');
        substitution.args.values.shift();
        substitution.args.count = substitution.args.values.length;
      },
    },
  };
}
