import { counted } from '../../../../shared/format.ts';
import { SourceError } from '../../core/errors.ts';
import type { Block } from './block.ts';
import type { Statement } from './lines.ts';
import type { Pass } from './pass.ts';

export interface Directive {
  /** These are the least and the greatest number of operands. */
  operands: [number, number];
  /** This is true if the label field is the directive's own operand, as it is for `equ`. */
  ownsLabel?: boolean;
  /** This is true if braces among its operands hold options. Otherwise they build names. */
  takesOptions?: boolean;
  run(pass: Pass, statement: Statement, block: Block): void;
}

/** A conditional runs in skipped lines too, so that the nesting is followed. */
export type Conditional = Directive['run'];

/** The interpreter is handed this table, so that it need not import the directives. The keys are in lower case. */
export interface DirectiveTable {
  ordinary: ReadonlyMap<string, Directive>;
  conditionals: ReadonlyMap<string, Conditional>;
}

export function requireOperands(
  { operation, operands }: Statement,
  [fewest, most]: Directive['operands'],
): void {
  if (operands.length >= fewest && operands.length <= most) return;
  const bound = fewest === most ? '' : operands.length < fewest ? 'at least ' : 'at most ';
  const wanted = counted(operands.length < fewest ? fewest : most, 'operand');
  throw new SourceError(`${operation} takes ${bound}${wanted}, not ${operands.length}.`);
}

export function requireLabel({ label, operation }: Statement): string {
  if (label === '') throw new SourceError(`${operation} needs a name, in the first column.`);
  return label;
}
