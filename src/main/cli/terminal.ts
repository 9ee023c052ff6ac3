import { relative, resolve } from 'node:path';
import { absoluteSourcePath } from '../service/paths.ts';
import { formatDiagnostic } from '../service/report/diagnostics.ts';
import { createStyle, type ReportStyle } from '../service/report/style.ts';

export const ExitCode = { ok: 0, failed: 1, couldNotRun: 2 } as const;
export type ExitCode = (typeof ExitCode)[keyof typeof ExitCode];

export interface Output {
  write(text: string): unknown;
  isTTY?: boolean;
  /** Whether any text has been lost so far. */
  hasFailed?(): boolean;
}

/** Where a command writes. Tests pass their own. */
export interface Terminal {
  stdout: Output;
  stderr: Output;
  env: NodeJS.ProcessEnv;
}

/** Relative to the working folder, where that is shorter. */
export function shownPath(path: string): string {
  const [absolute, fromHere] = [resolve(path), relative('.', path)];
  return fromHere.length <= absolute.length ? fromHere || '.' : absolute;
}

/** Locations, which are relative to `suitePath`, are shown from the working folder. */
export function plainStyle(suitePath?: string): ReportStyle {
  return createStyle(false, (file) => (suitePath ? shownPath(absoluteSourcePath(suitePath, file)) : file));
}

/** As `plainStyle`, with colour on a terminal. */
export function styleFor(terminal: Terminal, stream: 'stdout' | 'stderr', suitePath?: string): ReportStyle {
  const coloured = Boolean(terminal[stream].isTTY) && !terminal.env.NO_COLOR && terminal.env.TERM !== 'dumb';
  return createStyle(coloured, plainStyle(suitePath).pathOf);
}

export function writeWarning(terminal: Terminal, message: string): void {
  terminal.stderr.write(formatDiagnostic({ severity: 'warning', message }, styleFor(terminal, 'stderr')));
}
