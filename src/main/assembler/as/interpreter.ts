/** Runs blocks of lines, one statement at a time. */
import { NO_FRAME } from '../../program/source-index.ts';
import { FatalError, SourceError } from '../core/errors.ts';
import { didYouMeanMacro } from '../core/suggest.ts';
import { formsByMnemonic } from '../m68k/forms.ts';
import { requireOperands, type Block, type Directive } from './block.ts';
import { CONDITIONALS } from './conditions.ts';
import { DATA_DIRECTIVES } from './directives/data.ts';
import { DEFINITION_DIRECTIVES } from './directives/definitions.ts';
import { fileDirectives } from './directives/files.ts';
import { SETTING_DIRECTIVES } from './directives/settings.ts';
import { placeLabel, placeStruct, STRUCT_DIRECTIVES } from './directives/structs.ts';
import { assembleInstruction } from './instruction.ts';
import type { Statement } from './lines.ts';
import { callMacro, findMacro, macroDirectives } from './macros.ts';
import { inFirstColumn, type Pass } from './pass.ts';
import { Redefinition } from './symbols.ts';

const MACRO_DIRECTIVES = macroDirectives(runBlock);
const DIRECTIVES = new Map<string, Directive>(
  Object.entries({
    ...DATA_DIRECTIVES,
    ...DEFINITION_DIRECTIVES,
    ...SETTING_DIRECTIVES,
    ...STRUCT_DIRECTIVES,
    ...MACRO_DIRECTIVES,
    ...fileDirectives(runBlock),
  }),
);
const SIZED_DIRECTIVES = ['dc', 'dcb', 'ds'];

function withNamesBuilt({ evaluator }: Pass, statement: Statement): Statement {
  // Among the operands of a macro's or a loop's first line, braces hold options.
  const keepsBraces = Object.hasOwn(MACRO_DIRECTIVES, statement.operation);
  return {
    ...statement,
    label: evaluator.withNamesBuilt(statement.label),
    operands: statement.operands.map((operand) =>
      keepsBraces ? operand : evaluator.withNamesBuilt(operand),
    ),
  };
}

function unknownOperation(pass: Pass, { word, label }: Statement): SourceError {
  const known = [...formsByMnemonic().keys(), ...DIRECTIVES.keys(), ...CONDITIONALS.keys()];
  if (known.includes(label.toLowerCase().split('.')[0]) || (label && findMacro(pass, label))) {
    return new SourceError(inFirstColumn(label));
  }
  const suggestion = didYouMeanMacro(word, [...pass.workspace.frames.macroNames, ...known]);
  return new SourceError(`"${word}" is no instruction, directive or macro.${suggestion}`);
}

/** Defines the label of a statement that has one. The fields of a struct are no place for a macro call. */
function defineStatementLabel(pass: Pass, { label, isLabelBare, word }: Statement): void {
  if (label === '') return;
  if (isLabelBare && pass.structs.length === 0)
    pass.bareLabels.add({ text: label, frame: pass.frame, isAlone: word === '' });
  placeLabel(pass, label);
}

function execute(pass: Pass, statement: Statement, block: Block): void {
  const { label, word } = statement;
  if (word === '') return defineStatementLabel(pass, statement);
  const call = findMacro(pass, word);
  if (call) {
    if (!call.macro.takesLabel) defineStatementLabel(pass, statement);
    return callMacro(pass, call, statement, runBlock);
  }
  // `!` reaches an instruction that a macro has taken the name of.
  const plain = word[0] === '!' ? { ...statement, operation: statement.operation.slice(1) } : statement;
  const { operation } = plain;
  const directive =
    plain.attribute === '' || SIZED_DIRECTIVES.includes(operation) ? DIRECTIVES.get(operation) : null;
  const struct = pass.structTypes.get(operation);
  if (!directive?.ownsLabel && !struct) defineStatementLabel(pass, statement);
  if (struct) {
    requireOperands(plain, [0, 0]);
    placeStruct(pass, label, struct);
  } else if (directive) {
    requireOperands(plain, directive.operands);
    directive.run(pass, plain, block);
  } else if (formsByMnemonic().has(operation)) {
    assembleInstruction(pass, plain);
  } else {
    throw unknownOperation(pass, statement);
  }
  pass.freshLabels = [];
}

/** Returns false at the end of the block. */
function runLine(pass: Pass, block: Block): boolean {
  const line = block.nextLine();
  if (!line) return false;
  pass.line = line;
  const statement = block.parse(line);
  const conditional = CONDITIONALS.get(statement.operation);
  if (conditional) {
    if (block.isActive) defineStatementLabel(pass, statement);
    conditional(pass, statement, block);
  } else if (block.isActive) {
    execute(pass, line.text.includes('{') ? withNamesBuilt(pass, statement) : statement, block);
  }
  return true;
}

export function runBlock(pass: Pass, block: Block): void {
  const { diagnostics } = pass.workspace;
  for (let hasMore = true; hasMore && !block.isLeft && !pass.hasEnded;) {
    try {
      hasMore = runLine(pass, block);
    } catch (error) {
      if (error instanceof Redefinition) {
        error.message +=
          error.earlierFrame === NO_FRAME ? '.' : `, at ${diagnostics.describe(error.earlierFrame)}.`;
      }
      diagnostics.recover(error, pass.frame);
    }
  }
  const [unclosed] = block.conditions;
  if (!unclosed || block.isLeft || pass.hasEnded) return;
  const closer = unclosed.opener === 'if' ? 'endif' : 'endcase';
  throw new FatalError(`This ${unclosed.opener} has no ${closer}.`, unclosed.frame);
}
