/** Runs blocks of lines, one statement at a time. */
import { NO_FRAME } from '../../../program/source-index.ts';
import { FatalError, SourceError } from '../../core/errors.ts';
import { didYouMeanMacro } from '../../core/suggest.ts';
import { formsByMnemonic } from '../../m68k/forms.ts';
import { Redefinition } from '../values/symbols.ts';
import type { Block } from './block.ts';
import { requireOperands } from './directive.ts';
import { assembleInstruction } from './instruction.ts';
import type { Statement } from './lines.ts';
import { callMacro, findEarlierMacro, findMacro } from './macros.ts';
import { inFirstColumn, type Pass } from './pass.ts';
import { placeLabel, placeStruct } from './structs.ts';

const SIZED_DIRECTIVES = ['dc', 'dcb', 'ds'];
/** vasm's Motorola syntax has none of these directives, so each shows that the source was written for AS. */
const ONLY_IN_AS = new Set(
  'cpu supmode padding phase binclude outradix charset save enum listing message segment irp function'.split(
    ' ',
  ),
);

function expandNames({ evaluator, build }: Pass, statement: Statement): Statement {
  const keepsBraces = build.directives.ordinary.get(statement.operation)?.takesOptions;
  return {
    ...statement,
    label: evaluator.expandNames(statement.label),
    operands: statement.operands.map((operand) => (keepsBraces ? operand : evaluator.expandNames(operand))),
  };
}

function unknownOperation(pass: Pass, { word, label }: Statement): SourceError {
  const { ordinary, conditionals } = pass.build.directives;
  const known = [...formsByMnemonic().keys(), ...ordinary.keys(), ...conditionals.keys()];
  if (known.includes(label.toLowerCase().split('.')[0]) || (label && findMacro(pass, label))) {
    return new SourceError(inFirstColumn(label));
  }
  const suggestion = didYouMeanMacro(word, [...pass.workspace.frames.macroNames, ...known]);
  return new SourceError(`"${word}" is no instruction, directive or macro.${suggestion}`);
}

/** Defines the statement's label, if it has one. A struct's fields are not checked, since they cannot be macro calls. */
function defineStatementLabel(pass: Pass, { label, isLabelBare, word }: Statement): void {
  if (label === '') return;
  if (isLabelBare && pass.structs.length === 0)
    pass.bareLabels.add({ text: label, frame: pass.frame, isAlone: word === '' });
  placeLabel(pass, label);
}

function isBuiltIn({ build }: Pass, { operation }: Statement): boolean {
  return formsByMnemonic().has(operation) || build.directives.ordinary.has(operation);
}

function execute(pass: Pass, statement: Statement, block: Block): void {
  const { label, word } = statement;
  if (word === '') return defineStatementLabel(pass, statement);
  const call =
    findMacro(pass, word) ?? (isBuiltIn(pass, statement) ? undefined : findEarlierMacro(pass, word));
  if (call) {
    if (!call.macro.takesLabel) defineStatementLabel(pass, statement);
    return callMacro(pass, call, statement, runBlock);
  }
  // A leading `!` selects the instruction even where a macro has the same name.
  const plain = word[0] === '!' ? { ...statement, operation: statement.operation.slice(1) } : statement;
  const { operation } = plain;
  const directive =
    plain.attribute === '' || SIZED_DIRECTIVES.includes(operation)
      ? pass.build.directives.ordinary.get(operation)
      : null;
  const struct = pass.structTypes.get(operation);
  if (plain === statement) pass.usedOperations.add(operation);
  if (!directive?.ownsLabel && !struct) defineStatementLabel(pass, statement);
  if (struct) {
    requireOperands(plain, [0, 0]);
    placeStruct(pass, label, struct);
  } else if (directive) {
    requireOperands(plain, directive.operands);
    pass.showsSignOfAs ||= ONLY_IN_AS.has(operation);
    directive.run(pass, plain, block);
  } else if (formsByMnemonic().has(operation)) {
    assembleInstruction(pass, plain);
  } else {
    throw unknownOperation(pass, statement);
  }
  pass.pendingLabels = [];
}

/** Runs the next line, or returns false at the end of the block. */
function runLine(pass: Pass, block: Block): boolean {
  const line = block.nextLine();
  if (!line) return false;
  pass.line = line;
  const statement = block.parse(line);
  const conditional = pass.build.directives.conditionals.get(statement.operation);
  if (conditional) {
    if (block.isActive) defineStatementLabel(pass, statement);
    conditional(pass, statement, block);
  } else if (block.isActive) {
    execute(pass, line.text.includes('{') ? expandNames(pass, statement) : statement, block);
  }
  return true;
}

export function runBlock(pass: Pass, block: Block): void {
  const { diagnostics } = pass.workspace;
  for (let hasMore = true; hasMore && !block.hasExited && !pass.hasEnded;) {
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
  if (!unclosed || block.hasExited || pass.hasEnded) return;
  const closer = unclosed.opener === 'if' ? 'endif' : 'endcase';
  throw new FatalError(`This ${unclosed.opener} has no ${closer}.`, unclosed.frame);
}
