import { FatalError } from '../../core/errors.ts';
import { limitError } from '../../core/limits.ts';
import { parseStatement, type Line, type Statement } from './lines.ts';
import type { Pass } from './pass.ts';
import type { Substitution } from './substitution.ts';

/** A condition is an `if` or a `switch` that has not ended yet. */
export interface Condition {
  opener: 'if' | 'switch';
  frame: number;
  isActive: boolean;
  /** This is true once a branch has been taken, so that no later one is. */
  isDecided: boolean;
  hasElse: boolean;
  /** A `switch` compares each `case` with this value. */
  selector?: unknown;
}

const OPENERS = new Set(['macro', 'rept', 'irp', 'irpc', 'while']);
const CLOSERS = new Set(['endm', 'endr']);
/** The limit applies to each pass. */
const MAX_STATEMENTS = 2_000_000;

/** A block is a list of lines being run: a file, a macro's body, or one iteration of a loop. */
export class Block {
  readonly conditions: Condition[] = [];
  readonly substitution: Substitution | null;
  /** `exitm` sets this to end the block early. */
  hasExited = false;
  private readonly pass: Pass;
  private readonly lines: Line[];
  private position = 0;

  constructor(pass: Pass, lines: Line[], substitution: Substitution | null) {
    this.pass = pass;
    this.lines = lines;
    this.substitution = substitution;
  }

  get isActive(): boolean {
    return this.conditions.at(-1)?.isActive ?? true;
  }

  /** Returns the next line, with the macro's arguments substituted. */
  nextLine(): Line | undefined {
    if (++this.pass.statementCount > MAX_STATEMENTS) {
      throw limitError('The source runs too many lines. Does a loop never end?', MAX_STATEMENTS, 'lines');
    }
    const line = this.lines[this.position++];
    return line && this.substitution ? this.substitution.applyTo(line) : line;
  }

  parse({ text }: Line): Statement {
    const { statements } = this.pass.build;
    let statement = statements.get(text);
    if (!statement) statements.set(text, (statement = parseStatement(text)));
    return statement;
  }

  /** Reads the lines up to the `endm` that matches the current line. */
  takeBody(opener: string): Line[] {
    const body: Line[] = [];
    let depth = 1;
    for (let line = this.nextLine(); line; line = this.nextLine()) {
      const { operation, label, isLabelBare } = this.parse(line);
      if (OPENERS.has(operation)) depth++;
      if (CLOSERS.has(operation) && --depth === 0)
        return label ? [...body, { ...line, text: isLabelBare ? label : `${label}:` }] : body;
      body.push(line);
    }
    throw new FatalError(`This ${opener} has no endm.`);
  }
}
