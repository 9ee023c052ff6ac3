import { relative, resolve } from 'node:path';
import { absoluteSourcePath } from '../service/paths.ts';
import { formatDiagnostic } from '../service/report/diagnostics.ts';
import { createStyle, type ReportStyle } from '../service/report/style.ts';

export const ExitCode = { ok: 0, failed: 1, couldNotRun: 2 } as const;
export type ExitCode = (typeof ExitCode)[keyof typeof ExitCode];

export interface Output {
  write(text: string): unknown;
  isTTY?: boolean;
  /** Returns whether any write has failed so far. */
  hasFailed?(): boolean;
}

/** A command writes its output here. Tests pass in a fake terminal. */
export interface Terminal {
  stdout: Output;
  stderr: Output;
  env: NodeJS.ProcessEnv;
}

/** Returns the path relative to the working folder, or the absolute path if that is shorter. */
export function shownPath(path: string): string {
  const [absolute, fromHere] = [resolve(path), relative('.', path)];
  return fromHere.length <= absolute.length ? fromHere || '.' : absolute;
}

/** Returns a style without colour that shows locations relative to the working folder instead of `suitePath`. */
export function plainStyle(suitePath?: string): ReportStyle {
  return createStyle(false, (file) => (suitePath ? shownPath(absoluteSourcePath(suitePath, file)) : file));
}

/** Returns the same style as `plainStyle`, but with colour if the stream is a terminal that allows it. */
export function styleFor(terminal: Terminal, stream: 'stdout' | 'stderr', suitePath?: string): ReportStyle {
  const coloured = Boolean(terminal[stream].isTTY) && !terminal.env.NO_COLOR && terminal.env.TERM !== 'dumb';
  return createStyle(coloured, plainStyle(suitePath).pathOf);
}

export function writeWarning(terminal: Terminal, message: string): void {
  terminal.stderr.write(formatDiagnostic({ severity: 'warning', message }, styleFor(terminal, 'stderr')));
}
