import { createHash } from 'node:crypto';
import { routineFiguresOf, type RunFigures } from '../../shared/history.ts';
import { recordingOf, type Recording } from '../../shared/recording.ts';
import type { SuiteResult, TestResult } from '../../shared/results.ts';
import type { Program } from '../program/program.ts';
import { gameFiguresOf } from './game-figures.ts';

/** Matches the first line that is no longer part of the test above it. */
const END_OF_TEST = /^\s*(describe|it|test)\b|^\s*\.?(ends|endm|endr|include)\b/i;

/** Returns a checksum of each test's source, ignoring comments and spacing, or undefined where there is no source. */
export function fingerprints(
  tests: TestResult[],
  { sources }: Pick<Program, 'sources'>,
): (number | undefined)[] {
  const linesByFile = new Map<string, string[] | undefined>();
  return tests.map(({ location }) => {
    if (!location) return undefined;
    const { file, line } = location;
    if (!linesByFile.has(file))
      linesByFile.set(file, sources.find(({ path }) => path === file)?.text?.split('\n'));
    const lines = linesByFile.get(file);
    if (!lines) return undefined;
    let end = line;
    while (end < lines.length && !END_OF_TEST.test(lines[end])) end++;
    const code = lines
      .slice(line, end)
      .join('\n')
      .replace(/;.*|\s+/g, '');
    return createHash('sha256').update(code).digest().readUInt32BE();
  });
}

export function figuresOf(
  result: SuiteResult,
  program: Program,
  recording: Recording = recordingOf(result),
): RunFigures {
  const game = gameFiguresOf(result, recording);
  const checksums = fingerprints(result.tests, program);
  return {
    cyclesPerLine: result.timing.cyclesPerLine,
    idleLabels: result.settings.idle?.toSorted(),
    tests: result.tests.map(
      ({ describe, name, status, unreached, only, cycles, idleCycles, routines, location }, index) => ({
        describe,
        name,
        status,
        unreached,
        only,
        cycles,
        idleCycles,
        size: routines.reduce((sum, { size = 0 }) => sum + size, 0) || undefined,
        fingerprint: checksums[index],
        location,
      }),
    ),
    routines: routineFiguresOf(result),
    ...(game && { game }),
  };
}
