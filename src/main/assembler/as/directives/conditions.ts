/** This file has `if` and `switch`. They run in skipped lines too, so that their nesting is followed. */
import { NO_FRAME } from '../../../program/source-index.ts';
import { SourceError } from '../../core/errors.ts';
import type { Block, Condition } from '../statements/block.ts';
import { requireOperands, type Conditional } from '../statements/directive.ts';
import type { Statement } from '../statements/lines.ts';
import type { Pass } from '../statements/pass.ts';
import { fileSearch } from './files.ts';

type Test = (pass: Pass, statement: Statement) => boolean;

function soleOperand(pass: Pass, statement: Statement): string {
  requireOperands(statement, [1, 1]);
  return pass.evaluator.expandNames(statement.operands[0]);
}

const isTrue: Test = (pass, statement) => pass.evaluator.isTrue(soleOperand(pass, statement));
const isDefined: Test = (pass, statement) => pass.evaluator.isDefined(soleOperand(pass, statement));
const isBlank: Test = (_, { operands }) => operands.every((operand) => operand === '');
const isQuoted: Test = (_, { operands }) => operands[0]?.[0] === '"';
const exists: Test = (pass, statement) =>
  pass.workspace.files.exists(fileSearch(pass, soleOperand(pass, statement)));
const not =
  (test: Test): Test =>
  (pass, statement) =>
    !test(pass, statement);

/** Opens a conditional with every branch skipped, so that nothing in it runs if its test has an error. */
function open(pass: Pass, block: Block, opener: Condition['opener']): Condition | null {
  const { isActive } = block;
  const condition = {
    opener,
    frame: isActive ? pass.frame : NO_FRAME,
    isActive: false,
    isDecided: true,
    hasElse: false,
  };
  block.conditions.push(condition);
  return isActive ? condition : null;
}

function openingConditional(test: Test): Conditional {
  return (pass, statement, block) => {
    const condition = open(pass, block, 'if');
    if (condition) condition.isActive = condition.isDecided = test(pass, statement);
  };
}

function innermost(block: Block, opener: Condition['opener'], { operation }: Statement): Condition {
  const condition = block.conditions.at(-1);
  if (condition?.opener !== opener) throw new SourceError(`This ${operation} has no ${opener}.`);
  return condition;
}

/** Moves on to the next branch. A branch without a `test` is the `else`. */
function nextBranch(condition: Condition, { operation }: Statement, test?: () => boolean): void {
  if (condition.hasElse) throw new SourceError(`This ${operation} comes after the last branch.`);
  condition.hasElse = !test;
  condition.isActive = false;
  if (!condition.isDecided) condition.isActive = condition.isDecided = test?.() ?? true;
}

const elseConditional: Conditional = (pass, statement, block) => {
  const test = statement.operands.length > 0 ? () => isTrue(pass, statement) : undefined;
  nextBranch(innermost(block, 'if', statement), statement, test);
};

function closingConditional(opener: Condition['opener']): Conditional {
  return (_, statement, block) => {
    innermost(block, opener, statement);
    block.conditions.pop();
  };
}

export const CONDITIONALS = new Map(
  Object.entries<Conditional>({
    if: openingConditional(isTrue),
    ifdef: openingConditional(isDefined),
    ifndef: openingConditional(not(isDefined)),
    ifb: openingConditional(isBlank),
    ifnb: openingConditional(not(isBlank)),
    ifquoted: openingConditional(isQuoted),
    ifexist: openingConditional(exists),
    ifnexist: openingConditional(not(exists)),
    else: elseConditional,
    elseif: elseConditional,
    endif: closingConditional('if'),
    switch(pass, statement, block) {
      const condition = open(pass, block, 'switch');
      if (!condition) return;
      condition.selector = pass.evaluator.knownValue(soleOperand(pass, statement));
      condition.isDecided = false;
    },
    case(pass, statement, block) {
      const condition = innermost(block, 'switch', statement);
      const matches = (operand: string): boolean => pass.evaluator.knownValue(operand) === condition.selector;
      nextBranch(condition, statement, () => statement.operands.some(matches));
    },
    elsecase: (_, statement, block) => nextBranch(innermost(block, 'switch', statement), statement),
    endcase: closingConditional('switch'),
  }),
);
