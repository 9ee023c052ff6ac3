import Check from '@lucide/svelte/icons/check';
import Contrast from '@lucide/svelte/icons/contrast';
import X from '@lucide/svelte/icons/x';
import { counted, grouped } from '../../shared/format.ts';
import { isFullyCovered, type LineCost, type LineCoverage } from '../../shared/profile.ts';
import type { Annotations, GutterCell, SourceGutter } from '../source/annotations.ts';
import type { Workbench } from '../state/workbench.ts';

/** A line with this share of the work of its file's busiest line stands out. */
const HOT_SHARE = 0.5;

const workOfLine = ({ cycles, idle = 0 }: LineCost): number => cycles - idle;

function describeCost({ hits, cycles, idle }: LineCost): string {
  return `${counted(hits, 'hit')}, ${counted(cycles, 'cycle')}${idle ? `, ${grouped(idle)} of them idle` : ''}`;
}

/** Waiting is shown as a word, so that every number in the column is work. The tooltip has its cycles. */
function cyclesText(cost: LineCost): string {
  const work = workOfLine(cost);
  if (!cost.idle) return grouped(work);
  return work > 0 ? `${grouped(work)} + idle` : 'idle';
}

/** Shows the hits and the cycles of work beside each line that ran. */
export function costGutters({ profiling }: Workbench, file: string): Annotations {
  const lines = profiling.shows('costs') ? profiling.lineCosts(file) : undefined;
  if (!lines?.length) return {};
  const maxWork = lines.reduce((greatest, cost) => Math.max(greatest, workOfLine(cost)), 1);
  function column(textOf: (cost: LineCost) => string, marksHot: boolean): SourceGutter {
    const cells = new Map<number, GutterCell>();
    let width = 0;
    for (const cost of lines!) {
      const text = textOf(cost);
      width = Math.max(width, text.length);
      cells.set(cost.line, {
        text,
        tone: marksHot && workOfLine(cost) >= maxWork * HOT_SHARE ? 'warn' : 'muted',
        title: describeCost(cost),
      });
    }
    return { cells, width: width + 1 };
  }
  return { gutters: [column(({ hits }) => `${grouped(hits)}×`, false), column(cyclesText, true)] };
}

export function describeCoverage({ hits, branch }: LineCoverage): string {
  if (hits === 0) return 'Never ran';
  const ran = `Ran ${counted(hits, 'time')}`;
  if (!branch) return ran;
  if (branch.taken === 0) return `${ran}, never taken`;
  return branch.notTaken === 0 ? `${ran}, always taken` : `${ran}, taken ${grouped(branch.taken)}`;
}

function coverageCell(line: LineCoverage): GutterCell {
  const title = describeCoverage(line);
  if (isFullyCovered(line)) return { icon: Check, tone: 'pass', title };
  return line.hits > 0 ? { icon: Contrast, tone: 'warn', title } : { icon: X, tone: 'fail', title };
}

export function coverageGutter({ profiling }: Workbench, file: string): Annotations {
  const lines = profiling.shows('coverage') && profiling.coverageOf(file);
  if (!lines) return {};
  const cells = new Map(lines.map((line) => [line.line, coverageCell(line)]));
  return { gutters: [{ cells, width: 2, onclick: (line) => (profiling.askedLine = { file, line }) }] };
}
