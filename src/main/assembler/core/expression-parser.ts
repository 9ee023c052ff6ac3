import type { Cursor } from './cursor.ts';
import { limitError, LIMITS } from './limits.ts';

export interface BinaryOperator {
  symbol: string;
  /** Precedence counts from 1, and higher binds tighter. Operators of equal precedence associate to the left. */
  precedence: number;
  apply(left: number, right: number): number;
}

/** Parses by precedence climbing. A dialect supplies the operands and the operators, and chooses what a node is. */
export abstract class ExpressionParser<
  Node,
  Operator extends Omit<BinaryOperator, 'apply'> = BinaryOperator,
> {
  readonly cursor: Cursor;
  private size = 0;
  private depth = 0;

  constructor(cursor: Cursor) {
    this.cursor = cursor;
  }

  /** Parses a value with any unary operators. It must call `countTerm`. */
  protected abstract operand(): Node;
  /** Returns the operator at the cursor, without consuming it. */
  protected abstract nextOperator(): Operator | undefined;
  protected abstract combine(operator: Operator, left: Node, right: Node): Node;

  expression(lowestPrecedence = 1): Node {
    if (this.depth++ === 0) this.size = 0;
    let left = this.operand();
    for (;;) {
      const operator = this.nextOperator();
      if (operator === undefined || operator.precedence < lowestPrecedence) break;
      this.cursor.position += operator.symbol.length;
      left = this.combine(operator, left, this.expression(operator.precedence + 1));
    }
    this.depth--;
    return left;
  }

  /** Parsing and evaluating both recurse, so the size of an expression is bounded. */
  protected countTerm(): void {
    if (++this.size > LIMITS.expressionDepth) {
      throw limitError('This expression is too long.', LIMITS.expressionDepth, 'terms');
    }
  }
}
