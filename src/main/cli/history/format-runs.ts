import { signedFigure } from '../../../shared/comparison-text.ts';
import { grouped, hundredths, printable } from '../../../shared/format.ts';
import { workPerFrame, type GameFigures } from '../../../shared/game-figures.ts';
import type { RunSummary, TrendPoint } from '../../../shared/history.ts';
import { runRemarks, runTime, shortCommit } from '../../../shared/run-titles.ts';
import { indent, joinLines, type Colors } from '../../service/report/style.ts';
import { table, type Column } from '../table.ts';
import { shownPath } from '../terminal.ts';

const BARS = '▁▂▃▄▅▆▇█';

/** Describes a run in the form `run 12 (unrolled, 2026-03-14 09:05, 3f2a9c1*)`. */
export function describeRun({ id, label, time, git }: RunSummary): string {
  return `run ${id} (${[printable(label ?? ''), runTime(time), shortCommit(git)].filter(Boolean).join(', ')})`;
}

/** JSON output gives a run's time in ISO 8601. */
export function runAsJson<Run extends { time: number }>(run: Run): Omit<Run, 'time'> & { time: string } {
  return { ...run, time: new Date(run.time).toISOString() };
}

function remarks(run: RunSummary, colors: Colors): string {
  const pin = run.baseline ? ['baseline'] : run.pinned ? ['pinned'] : [];
  const tags = [...pin, ...runRemarks(run)].map((tag) => colors.cyan(`[${printable(tag)}]`));
  return [...tags, printable(run.label ?? '')].join(' ').trim();
}

/** A run that was stored without idle figures has only its cycles, which get a column of their own. */
function costColumns<Row extends RunSummary | TrendPoint>(colors: Colors): Column<Row>[] {
  const figure = (value: number): string => grouped(hundredths(value));
  return [
    { heading: 'work', cell: ({ work }) => (work === null ? '' : figure(work)), isFigure: true },
    {
      heading: 'idle',
      cell: ({ idleCycles }) => (idleCycles ? colors.dim(figure(idleCycles)) : ''),
      isFigure: true,
    },
    {
      heading: 'work + idle',
      cell: ({ work, cycles }) => (work === null ? figure(cycles) : ''),
      isFigure: true,
    },
  ];
}

function testColumns(colors: Colors): Column<RunSummary>[] {
  const columns: Column<RunSummary>[] = [
    { heading: 'passed', cell: ({ passed }) => grouped(passed), isFigure: true },
    {
      heading: 'failed',
      cell: ({ failed }) => (failed ? colors.red : String)(grouped(failed)),
      isFigure: true,
    },
    ...costColumns<RunSummary>(colors),
  ];
  return columns.map((column) => ({ ...column, cell: (run) => (run.game ? '' : column.cell(run)) }));
}

function gameColumns(colors: Colors): Column<RunSummary>[] {
  const column = (
    heading: string,
    figureOf: (game: GameFigures) => number | null | undefined,
    isBad = false,
  ): Column<RunSummary> => ({
    heading,
    isFigure: true,
    cell({ game }) {
      const figure = game && figureOf(game);
      return typeof figure === 'number' ? (isBad && figure > 0 ? colors.red : String)(grouped(figure)) : '';
    },
  });
  return [
    column('frames', ({ frames }) => frames),
    column('work per frame', ({ load }) => load && workPerFrame(load)),
    column('worst frame', ({ load }) => load?.worst?.work),
    column('dropped', ({ load }) => load?.dropped, true),
  ];
}

/** Formats a table for each suite, with the newest run first. */
export function formatRuns(runs: RunSummary[], colors: Colors): string {
  const blocks = [...Map.groupBy(runs, ({ suite }) => suite)].map(([suite, rows]) => {
    const lines = table(
      rows,
      [
        { heading: 'run', cell: ({ id }) => String(id), isFigure: true },
        { heading: 'time', cell: ({ time }) => runTime(time) },
        { heading: 'commit', cell: ({ git }) => shortCommit(git) },
        ...testColumns(colors),
        ...gameColumns(colors),
        { heading: 'label', cell: (run) => remarks(run, colors) },
      ],
      colors,
    );
    return joinLines([colors.bold(printable(shownPath(suite))), ...indent(lines, 2)]);
  });
  return blocks.join('\n');
}

/** Bars show work. Runs without idle figures are dots beside them, or bars of their cycles if no run has any. */
function sparkline(points: TrendPoint[]): string {
  const hasWork = points.some(({ work }) => work !== null);
  const values = points.map(({ work, cycles, failed }) => (failed ? null : hasWork ? work : cycles));
  const measured = values.filter((value) => value !== null);
  const [min, max] = [Math.min(...measured), Math.max(...measured)];
  const bar = (value: number | null): string =>
    value === null ? '·' : BARS[Math.round(((value - min) / (max - min || 1)) * (BARS.length - 1))];
  return points.map(({ failed }, index) => (failed ? '✗' : bar(values[index]))).join('');
}

/** `points` are oldest first. A change is in work, since the last run that has such a figure and did not fail. */
export function formatTrend(title: string, points: TrendPoint[], colors: Colors): string {
  let previous: number | undefined;
  const rows = points.map((point) => {
    if (point.failed) return { ...point, change: colors.red('failed') };
    if (point.work === null) return { ...point, change: '' };
    const change = hundredths(point.work - (previous ?? point.work));
    previous = point.work;
    return { ...point, change: change ? (change > 0 ? colors.red : colors.green)(signedFigure(change)) : '' };
  });
  const [work, ...otherCosts] = costColumns<(typeof rows)[number]>(colors);
  const lines = table(
    rows,
    [
      { heading: 'run', cell: ({ run }) => String(run), isFigure: true },
      { heading: 'time', cell: ({ time }) => runTime(time) },
      work,
      { heading: 'change', cell: ({ change }) => change, isFigure: true },
      ...otherCosts,
      { heading: 'label', cell: ({ label }) => printable(label ?? '') },
    ],
    colors,
  );
  return joinLines([`${colors.bold(printable(title))}  ${sparkline(points)}`, ...indent(lines, 2)]);
}
