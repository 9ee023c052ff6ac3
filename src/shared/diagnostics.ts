export interface SourceLocation {
  /** Like `SourceFile.path`, this is relative to the suite's folder and has forward slashes. */
  file: string;
  /** Lines are counted from 1. */
  line: number;
}

export interface MacroCall extends SourceLocation {
  /** This is the name of the macro that the line calls. */
  macro: string;
}

export interface Diagnostic {
  severity: 'error' | 'warning';
  message: string;
  location?: SourceLocation;
  /** This is the text of the line at `location`. */
  sourceLine?: string;
  /** These are the macro calls that led to `location`, innermost first. */
  macroStack?: MacroCall[];
}

/** Reports bad input, as opposed to a bug in Zester. The message says what to do, and is shown with no stack trace. */
export class UserError extends Error {
  readonly diagnostics: Diagnostic[];

  constructor(message: string, diagnostics: Diagnostic[] = []) {
    super(message);
    this.name = 'UserError';
    this.diagnostics = diagnostics;
  }
}
