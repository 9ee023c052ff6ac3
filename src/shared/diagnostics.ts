export interface SourceLocation {
  /** As in `SourceFile.path`: relative to the suite's folder, with forward slashes. */
  file: string;
  /** From 1. */
  line: number;
}

export interface MacroCall extends SourceLocation {
  /** The macro that this line calls. */
  macro: string;
}

export interface Diagnostic {
  severity: 'error' | 'warning';
  message: string;
  location?: SourceLocation;
  /** The text of the line at `location`. */
  sourceLine?: string;
  /** The calls that led to `location`, innermost first. */
  macroStack?: MacroCall[];
}

/** Bad input, as opposed to a fault of ours. The message says what to do and is shown with no stack trace. */
export class UserError extends Error {
  readonly diagnostics: Diagnostic[];

  constructor(message: string, diagnostics: Diagnostic[] = []) {
    super(message);
    this.name = 'UserError';
    this.diagnostics = diagnostics;
  }
}
