import { counted, grouped, hex, printable } from '../../../shared/format.ts';
import type { SweepCase, SweepSummary } from '../../../shared/script-steps.ts';
import { indent, type ReportStyle } from './style.ts';

const MAX_ROWS = 8;
/** The longest bar has this many characters. */
const BAR_WIDTH = 30;

type Bar = SweepSummary['histogram'][number];

/** Formats the registers of one case, such as `a = $01, hl = $C000`. */
export function formatInput(input: Record<string, number>): string {
  return Object.entries(input)
    .map(([name, value]) => {
      const bits = value > 0xffff ? 32 : value > 0xff ? 16 : 8;
      return `${printable(name)} = ${value < 0 ? value : hex(value, bits)}`;
    })
    .join(', ');
}

/** Joins neighbouring bars, until the histogram fits in `MAX_ROWS`. */
function rowsOf(histogram: Bar[]): Bar[] {
  const barsPerRow = Math.ceil(histogram.length / MAX_ROWS);
  const rows = Map.groupBy(histogram, (_, index) => Math.floor(index / barsPerRow));
  return [...rows.values()].map((bars) => ({
    from: bars[0].from,
    to: bars.at(-1)!.to,
    cases: bars.reduce((sum, { cases }) => sum + cases, 0),
  }));
}

function histogramLines(histogram: Bar[], { colors }: ReportStyle): string[] {
  const rows = rowsOf(histogram);
  const ranges = rows.map(({ from, to }) =>
    from === to ? grouped(from) : `${grouped(from)}–${grouped(to)}`,
  );
  const width = Math.max(...ranges.map((range) => range.length));
  const tallest = Math.max(1, ...rows.map(({ cases }) => cases));
  return rows.map(({ cases }, index) => {
    // Rounding up keeps the one slow case in 65,536 in sight.
    const bar = '█'.repeat(Math.ceil((cases / tallest) * BAR_WIDTH));
    return `${ranges[index].padStart(width)} ${colors.dim('│')}${colors.cyan(bar)} ${grouped(cases)}`;
  });
}

/** Formats a sweep's counts, a histogram of its cycles, and its fastest and slowest inputs. */
export function sweepLines(sweep: SweepSummary, style: ReportStyle): string[] {
  const { isInterrupts, routine, cases, failedCases, min, max, histogram } = sweep;
  const failures = failedCases > 0 ? `, ${style.colors.red(`${grouped(failedCases)} failed`)}` : '';
  const heading = `${isInterrupts ? 'interrupts throughout' : 'sweep of'} ${printable(routine)}: ${counted(cases, 'case')}${failures}`;
  if (min.cycles === max.cycles) return [`${heading}, ${counted(min.cycles, 'cycle')} each`];
  const extreme = (title: string, { cycles, input }: SweepCase): string =>
    `${title} ${counted(cycles, 'cycle')}, with ${formatInput(input)}`;
  return [
    heading,
    ...indent([...histogramLines(histogram, style), extreme('fastest', min), extreme('slowest', max)], 2),
  ];
}
