/** These directives give names to values, registers and functions. */
import { refuseAssignedAssertion } from '../../core/bare-labels.ts';
import { SourceError } from '../../core/errors.ts';
import { requireLabel, type Directive } from '../statements/directive.ts';
import type { Pass } from '../statements/pass.ts';
import { isName } from '../values/names.ts';
import type { SymbolEntry } from '../values/symbols.ts';
import { toInteger } from '../values/values.ts';

function definitionDirective(kind: SymbolEntry['kind']): Directive {
  return {
    operands: [1, 1],
    ownsLabel: true,
    run(pass, statement) {
      const name = requireLabel(statement);
      refuseAssignedAssertion(name, statement.operation === '=' && pass.macros.has(name.toLowerCase()));
      const register = pass.registerOf(statement.operands[0]);
      if (register !== undefined) return void pass.registerAliases.set(name.toLowerCase(), register);
      if (statement.operation === 'reg') throw new SourceError('reg takes one register, from d0 to a7.');
      const { evaluator } = pass;
      const value = evaluator.value(statement.operands[0]);
      const isProvisional = evaluator.unknown !== null;
      // A constant with a forward reference stays undefined until a pass knows its value.
      if (isProvisional && kind !== 'variable') pass.symbols.declare(name);
      else pass.define(name, kind, kind === 'label' ? toInteger(value, evaluator) : value, isProvisional);
    },
  };
}

function enumerate(pass: Pass, operands: string[]): void {
  for (const operand of operands) {
    const [, name, value] = /^([^=]*?)\s*(?:=(.*))?$/s.exec(operand)!;
    if (value !== undefined) pass.nextEnum = toInteger(pass.evaluator.knownValue(value), pass.evaluator);
    pass.define(name, 'constant', pass.nextEnum++);
  }
}

function variable(pass: Pass, name: string): SymbolEntry {
  const entry = pass.symbols.findDefined(name);
  if (entry?.kind !== 'variable')
    throw new SourceError(`"${name}" is not a variable. Give it a value with set.`);
  return entry;
}

const [constant, assignment] = [definitionDirective('constant'), definitionDirective('variable')];

export const DEFINITION_DIRECTIVES: Record<string, Directive> = {
  equ: constant,
  '=': constant,
  reg: constant,
  set: assignment,
  eval: assignment,
  ':=': assignment,
  label: definitionDirective('label'),
  enum: {
    operands: [1, Infinity],
    run(pass, { operands }) {
      pass.nextEnum = 0n;
      enumerate(pass, operands);
    },
  },
  nextenum: { operands: [1, Infinity], run: (pass, { operands }) => enumerate(pass, operands) },
  function: {
    operands: [2, Infinity],
    ownsLabel: true,
    run({ evaluator }, statement) {
      const [name, ...parameters] = [requireLabel(statement), ...statement.operands.slice(0, -1)];
      const invalid = [name, ...parameters].find((text) => !isName(text));
      if (invalid !== undefined) throw new SourceError(`"${invalid}" is not a valid name.`);
      evaluator.functions.set(name.toUpperCase(), {
        parameters: parameters.map((parameter) => parameter.toUpperCase()),
        body: evaluator.compiled(statement.operands.at(-1)!),
      });
    },
  },
  pushv: {
    operands: [2, Infinity],
    run(pass, { operands: [stack, ...names] }) {
      const values = pass.valueStacks.get(stack.toLowerCase()) ?? [];
      for (const name of names) values.push(variable(pass, name).value);
      pass.valueStacks.set(stack.toLowerCase(), values);
    },
  },
  popv: {
    operands: [2, Infinity],
    run(pass, { operands: [stack, ...names] }) {
      for (const name of names) {
        const value = pass.valueStacks.get(stack.toLowerCase())?.pop();
        if (value === undefined) throw new SourceError('This popv has no pushv.');
        variable(pass, name).value = value;
      }
    },
  },
};
