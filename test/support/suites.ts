import { join } from 'node:path';
import { loadProgram } from '../../src/main/service/pipeline/load-program.ts';
import { runTests } from '../../src/main/service/pipeline/run-tests.ts';
import type { RunSettings } from '../../src/shared/results.ts';
import { temporaryFolder } from './temporary-folder.ts';

/** A Z80 suite. `tests` starts on line 3; `rest`, which may hold routines and hooks, follows it. */
export const suiteSource = (tests: string, rest = '') =>
  `.include "zest.asm"\n.section "suite" appendto zest.suite\n${tests}\n.ends\n${rest}\n`;

/** Assembles `source` as suite.asm, with these other files beside it. */
export function buildSource(source: string, files: Record<string, string | Uint8Array> = {}) {
  return loadProgram(join(temporaryFolder({ ...files, 'suite.asm': source }), 'suite.asm')).program;
}

export function runSource(source: string, settings: Partial<RunSettings> = {}, files = {}) {
  return runTests(buildSource(source, files), { region: 'ntsc', ...settings });
}

/** The number of the one line of `source` that holds `text`. */
export function lineOf(source: string, text: string) {
  const lines = source.split('\n').flatMap((line, index) => (line.includes(text) ? [index + 1] : []));
  if (lines.length !== 1) throw new Error(`${lines.length} lines hold "${text}"`);
  return lines[0];
}

export const section = (name: string, code: string) => `.section "${name}" free\n${code}\n.ends\n`;
