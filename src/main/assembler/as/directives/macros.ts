/** These directives define macros and run loops. */
import { BUNDLED_PREFIX } from '../../../program/program.ts';
import { isSuite } from '../../core/bare-labels.ts';
import { SourceError } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import { Block } from '../statements/block.ts';
import { requireLabel, requireOperands, type Directive } from '../statements/directive.ts';
import { runBlock } from '../statements/interpreter.ts';
import type { Statement } from '../statements/lines.ts';
import { KEYWORD_ARGUMENT, runNested } from '../statements/macros.ts';
import type { Pass } from '../statements/pass.ts';
import { Parameters, Substitution } from '../statements/substitution.ts';
import { isName } from '../values/names.ts';

const OPTION = /^\{(.*)\}$/;
/** Matches the supported options. Only the first two have an effect, since the rest format AS's listing. */
const OPTIONS = /^(GLOBALSYMBOLS|INTLABEL|NO(GLOBALSYMBOLS|INTLABEL|EXPORT)|(NO)?EXP(AND|IF|MACRO|REST))$/;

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
  const { usedOperations, evaluator, workspace } = pass;
  if (
    usedOperations.has(name.toLowerCase()) &&
    evaluator.hasForwardReference &&
    !isSuite(workspace.frames.macroNames)
  ) {
    pass.warn(
      `"${name}" is used above this macro. Zester keeps the built-in there, but AS calls the macro in its second pass. ` +
        `Define the macro first, or write "!${name}" there.`,
    );
  }
  const { operands, options } = splitOptions(statement);
  const pairs = operands.map((operand) => KEYWORD_ARGUMENT.exec(operand)?.slice(1) ?? [operand, '']);
  const names = pairs.map(([parameter]) => parameterName(parameter));
  const takesLabel = options.includes('INTLABEL');
  pass.macros.set(name.toLowerCase(), {
    name,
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

type Iterations = (pass: Pass, operands: string[]) => Iterable<Substitution | null>;

function* eachValue(parameter: string, values: string[], keepsCase: boolean): Iterable<Substitution> {
  const name = parameterName(parameter);
  const parameters = new Parameters([name]);
  for (const value of values) {
    const args = { names: keepsCase ? [] : [name], values: [value], count: 1, extras: { [name]: value } };
    yield new Substitution(parameters, args);
  }
}

const loop = (operandCount: Directive['operands'], iterations: Iterations): Directive => ({
  // The operands are counted after the body has been read, so that an error does not leave the body to run.
  operands: [0, Infinity],
  takesOptions: true,
  run(pass, statement, outer) {
    const body = outer.takeBody(statement.operation);
    const { operands, options } = splitOptions(statement);
    requireOperands({ ...statement, operands }, operandCount);
    for (const substitution of iterations(pass, operands)) {
      const block = new Block(pass, body, substitution);
      runNested(pass, block, options.includes('GLOBALSYMBOLS'), runBlock);
      if (block.hasExited || pass.hasEnded) break;
    }
  },
});

const unmatchedEnd: Directive = {
  operands: [0, 0],
  run(_, { operation }) {
    throw new SourceError(`This ${operation} has no macro or loop to end.`);
  },
};

export const MACRO_DIRECTIVES: Record<string, Directive> = {
  macro: { operands: [0, Infinity], ownsLabel: true, takesOptions: true, run: defineMacro },
  rept: loop([1, 1], function* (pass, [count]) {
    const iterations = pass.evaluator.knownNumber(count, -Infinity, LIMITS.repeatCount, 'The count');
    for (let iteration = 0; iteration < iterations; iteration++) yield null;
  }),
  while: loop([1, 1], function* (pass, [condition]) {
    while (pass.evaluator.isTrue(condition)) yield null;
  }),
  irp: loop([1, Infinity], (_, [parameter, ...values]) => eachValue(parameter, values, false)),
  irpc: loop([2, 2], (pass, [parameter, text]) => eachValue(parameter, [...pass.evaluator.text(text)], true)),
  endm: unmatchedEnd,
  endr: unmatchedEnd,
  exitm: {
    operands: [0, 0],
    run(pass, _, block) {
      if (pass.depth === 0) throw new SourceError('exitm belongs in a macro or a loop.');
      block.hasExited = true;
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
