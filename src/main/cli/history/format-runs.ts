import { signedFigure } from '../../../shared/comparison-text.ts';
import { grouped, hundredths, printable } from '../../../shared/format.ts';
import type { RunSummary, TrendPoint } from '../../../shared/history.ts';
import { runRemarks, runTime, shortCommit } from '../../../shared/run-titles.ts';
import { indent, joinLines, type Colors } from '../../service/report/style.ts';
import { table } from '../table.ts';
import { shownPath } from '../terminal.ts';

const BARS = '▁▂▃▄▅▆▇█';

/** `run 12 (unrolled, 2026-03-14 09:05, 3f2a9c1*)`. */
export function describeRun({ id, label, time, git }: RunSummary): string {
  return `run ${id} (${[printable(label ?? ''), runTime(time), shortCommit(git)].filter(Boolean).join(', ')})`;
}

/** As scripts get it. */
export function runAsJson<Run extends { time: number }>(run: Run): Omit<Run, 'time'> & { time: string } {
  return { ...run, time: new Date(run.time).toISOString() };
}

function remarks(run: RunSummary, colors: Colors): string {
  const pin = run.baseline ? ['baseline'] : run.pinned ? ['pinned'] : [];
  const tags = [...pin, ...runRemarks(run)].map((tag) => colors.cyan(`[${printable(tag)}]`));
  return [...tags, printable(run.label ?? '')].join(' ').trim();
}

/** A table for each suite, newest run first. */
export function formatRuns(runs: RunSummary[], colors: Colors): string {
  const blocks = [...Map.groupBy(runs, ({ suite }) => suite)].map(([suite, rows]) => {
    const lines = table(
      rows,
      [
        { heading: 'run', cell: ({ id }) => String(id), isFigure: true },
        { heading: 'time', cell: ({ time }) => runTime(time) },
        { heading: 'commit', cell: ({ git }) => shortCommit(git) },
        { heading: 'passed', cell: ({ passed }) => grouped(passed), isFigure: true },
        {
          heading: 'failed',
          cell: ({ failed }) => (failed ? colors.red : String)(grouped(failed)),
          isFigure: true,
        },
        { heading: 'cycles', cell: ({ cycles }) => grouped(cycles), isFigure: true },
        { heading: 'label', cell: (run) => remarks(run, colors) },
      ],
      colors,
    );
    return joinLines([colors.bold(printable(shownPath(suite))), ...indent(lines, 2)]);
  });
  return blocks.join('\n');
}

function sparkline(points: TrendPoint[]): string {
  const measured = points.filter(({ failed }) => !failed).map(({ cycles }) => cycles);
  const [least, most] = [Math.min(...measured), Math.max(...measured)];
  const bar = (cycles: number): string =>
    BARS[Math.round(((cycles - least) / (most - least || 1)) * (BARS.length - 1))];
  return points.map(({ cycles, failed }) => (failed ? '✗' : bar(cycles))).join('');
}

/** `points` are oldest first. A change is from the last run that did not fail. */
export function formatTrend(title: string, points: TrendPoint[], colors: Colors): string {
  let previous: number | undefined;
  const rows = points.map((point) => {
    if (point.failed) return { ...point, change: colors.red('failed') };
    const change = hundredths(point.cycles - (previous ?? point.cycles));
    previous = point.cycles;
    return { ...point, change: change ? (change > 0 ? colors.red : colors.green)(signedFigure(change)) : '' };
  });
  const lines = table(
    rows,
    [
      { heading: 'run', cell: ({ run }) => String(run), isFigure: true },
      { heading: 'time', cell: ({ time }) => runTime(time) },
      { heading: 'cycles', cell: ({ cycles }) => grouped(hundredths(cycles)), isFigure: true },
      { heading: 'change', cell: ({ change }) => change, isFigure: true },
      { heading: 'label', cell: ({ label }) => printable(label ?? '') },
    ],
    colors,
  );
  return joinLines([`${colors.bold(printable(title))}  ${sparkline(points)}`, ...indent(lines, 2)]);
}
