import type { Diagnostic, MacroCall, SourceLocation } from '../../../shared/diagnostics.ts';
import { displayText } from '../../program/encoding.ts';
import { BUNDLED_PREFIX } from '../../program/program.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import { BuildStopped, FatalError, SourceError } from './errors.ts';
import type { FrameTable } from './frames.ts';
import { LIMITS } from './limits.ts';
import { explainLookAlikes } from './look-alikes.ts';
import type { SourceFiles } from './source-files.ts';

/** Endless recursion would otherwise list hundreds of calls. The outermost one is always kept. */
const MAX_MACRO_STACK = 24;

export class Diagnostics {
  readonly list: Diagnostic[] = [];
  private errorCount = 0;
  /** This count includes repeats that are not listed. Each is slow to record, and a loop can make millions. */
  private totalErrors = 0;
  private readonly seen = new Set<string>();
  private readonly files: SourceFiles;
  private readonly frames: FrameTable;

  constructor(files: SourceFiles, frames: FrameTable) {
    this.files = files;
    this.frames = frames;
  }

  get hasErrors(): boolean {
    return this.errorCount > 0;
  }

  warn(message: string, frame = NO_FRAME): void {
    if (this.list.length - this.errorCount < LIMITS.warnings) this.add('warning', message, frame);
  }

  /** Records an error, and stops the build once there are too many to read. */
  error(message: string, frame = NO_FRAME): void {
    this.add('error', message, frame);
    if (++this.totalErrors >= LIMITS.repeatedErrors) throw new BuildStopped();
    if (this.errorCount < LIMITS.errors) return;
    this.add('warning', `Stopped after ${LIMITS.errors} errors.`, NO_FRAME);
    throw new BuildStopped();
  }

  /** Records a caught error of the source. Any other exception is rethrown. */
  recover(error: unknown, frame: number): void {
    if (!(error instanceof SourceError)) throw error;
    this.error(error.message, error.frame === NO_FRAME ? frame : error.frame);
    if (error instanceof FatalError) throw new BuildStopped();
  }

  /** Records the error that ended the build, unless it is recorded already. Any other exception is rethrown. */
  recordFatal(error: unknown): void {
    if (error instanceof SourceError) this.add('error', error.message, error.frame);
    else if (!(error instanceof BuildStopped)) throw error;
  }

  /** Drops all that was recorded, for one error that names its cause. */
  replaceAll(message: string, frame: number): void {
    this.list.length = this.errorCount = 0;
    this.seen.clear();
    this.add('error', message, frame);
  }

  /** A line that gives the same message again, in a loop or a macro, is listed once. */
  add(severity: Diagnostic['severity'], message: string, innermost: number): void {
    const frame = this.outsideLibrary(innermost);
    const location = this.locate(frame);
    const key = `${location?.file}:${location?.line}:${message}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    if (severity === 'error') this.errorCount++;
    const diagnostic: Diagnostic = { severity, message: displayText(message) };
    this.list.push(diagnostic);
    if (!location) return;
    diagnostic.location = location;
    diagnostic.sourceLine = this.files.lineText(this.frames.file.values[frame], location.line);
    if (severity === 'error')
      diagnostic.message = explainLookAlikes(diagnostic.message, diagnostic.sourceLine);
    const calls = this.macroStack(frame);
    if (calls.length > 0) diagnostic.macroStack = calls;
  }

  locate(frame: number): SourceLocation | undefined {
    if (frame === NO_FRAME) return undefined;
    const { file, line } = this.frames;
    return { file: this.files.sources[file.values[frame]].path, line: line.values[frame] };
  }

  /** Returns `file:line`, for a message that mentions a second place. */
  describe(frame: number): string {
    const location = this.locate(frame);
    return location ? `${location.file}:${location.line}` : 'the command line';
  }

  /** An error inside a macro of the bundled library is reported at the user's line that called it. */
  private outsideLibrary(innermost: number): number {
    for (let frame = innermost; frame !== NO_FRAME; frame = this.frames.caller.values[frame]) {
      if (!this.locate(frame)!.file.startsWith(BUNDLED_PREFIX)) return frame;
    }
    return innermost;
  }

  private macroStack(innermost: number): MacroCall[] {
    const { caller, macro, macroNames } = this.frames;
    const calls: MacroCall[] = [];
    for (let frame = innermost; caller.values[frame] !== NO_FRAME; frame = caller.values[frame]) {
      calls.push({ ...this.locate(caller.values[frame])!, macro: macroNames[macro.values[frame]] });
    }
    if (calls.length > MAX_MACRO_STACK) calls.splice(MAX_MACRO_STACK - 1, calls.length - MAX_MACRO_STACK);
    return calls;
  }
}
