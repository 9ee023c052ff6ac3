import { relative } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import { printable } from '../../../shared/format.ts';
import {
  countCoverage,
  isFullyCovered,
  percentOf,
  type FileCoverage,
  type LineCoverage,
} from '../../../shared/profile.ts';
import { mergeCoverage, toLcov } from '../../profile/lcov.ts';
import { splitGames } from '../../runner/driving/split-games.ts';
import { createReplayer } from '../../runner/replay/create-replayer.ts';
import { absoluteSourcePath } from '../../service/paths.ts';
import type { Colors } from '../../service/report/style.ts';
import type { SuiteOutcome } from '../reporters/reporter.ts';
import { table } from '../table.ts';
import { styleFor, type Terminal } from '../terminal.ts';
import { writeReport } from './write-report.ts';

const GAPS_SHOWN = 6;

function coverageOf({ path, program, recording }: SuiteOutcome): FileCoverage[] {
  return splitGames(program, recording)
    .flatMap((run) => createReplayer(run.program, run.recording).profile().lines().coverage())
    .map(({ file, lines }) => ({
      file: relative('.', absoluteSourcePath(path, file)).replaceAll('\\', '/'),
      lines,
    }));
}

/** Lists the lines that did not run, or that branched one way only, as in `12-15, 31`. */
function gapsIn(lines: LineCoverage[]): string {
  const gaps: [first: number, last: number][] = [];
  lines.forEach((line, index) => {
    if (isFullyCovered(line)) return;
    if (index > 0 && !isFullyCovered(lines[index - 1])) gaps.at(-1)![1] = line.line;
    else gaps.push([line.line, line.line]);
  });
  const shown = gaps
    .slice(0, GAPS_SHOWN)
    .map(([first, last]) => (first === last ? first : `${first}-${last}`));
  return [...shown, ...(gaps.length > GAPS_SHOWN ? ['…'] : [])].join(', ');
}

function formatCoverage(files: FileCoverage[], colors: Colors): string[] {
  const rows = [
    ...files.map(({ file, lines }) => ({
      ...countCoverage(lines),
      name: `${printable(file)}  ${colors.yellow(gapsIn(lines))}`,
    })),
    { ...countCoverage(files.flatMap(({ lines }) => lines)), name: colors.bold('All files') },
  ];
  const ratio = (part: number, whole: number): string =>
    whole > 0 ? `${part}/${whole} ${percentOf(part, whole).padStart(5)}` : '';
  return table(
    rows,
    [
      { heading: 'Lines', cell: (row) => ratio(row.linesHit, row.lines), isFigure: true },
      { heading: 'Branches', cell: (row) => ratio(row.directionsHit, row.directions), isFigure: true },
      { heading: 'File and gaps', cell: (row) => row.name },
    ],
    colors,
  );
}

/**
 * Runs the suites again to count their lines. Writes a table to `stream`, and lcov to `lcovPath`. It is an error if
 * there is no line to count.
 */
export function reportCoverage(
  suites: SuiteOutcome[],
  lcovPath: string,
  terminal: Terminal,
  stream: 'stdout' | 'stderr',
): void {
  if (suites.length === 0) return;
  const files = mergeCoverage(suites.flatMap(coverageOf));
  const unmapped = suites
    .filter(({ program }) => !program.sourceMap?.spanStart.length)
    .map(
      ({ path }) =>
        `${printable(path)} has no source map, so no coverage. Give Zester the source, or a ROM and .sym from zester build.`,
    );
  // Tools that read lcov take a file with no lines for full coverage.
  if (files.every(({ lines }) => lines.length === 0)) {
    const why = unmapped.join(' ') || 'The suites have no code outside their tests.';
    throw new UserError(`There is no line to count, so ${lcovPath} was not written. ${why}`);
  }
  writeReport(
    lcovPath,
    toLcov(files),
    suites.flatMap(({ filesRead }) => filesRead),
  );
  const rows = formatCoverage(files, styleFor(terminal, stream).colors);
  terminal[stream].write(['', ...rows, ...unmapped, `Wrote ${printable(lcovPath)}`, ''].join('\n'));
}
