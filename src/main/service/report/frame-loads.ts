import { counted, grouped, printable, toScanlines } from '../../../shared/format.ts';
import { summarizeLoads, type FrameBlame, type FrameLoad } from '../../../shared/frame-load.ts';
import { percentOf } from '../../../shared/profile.ts';
import { cyclesPerFrame, type VideoTiming } from '../../../shared/systems.ts';
import { formatLocation, type ReportStyle } from './style.ts';

const MAX_LISTED_RUNS = 8;
const MAX_BLAMED_ROUTINES = 5;
/** A routine is left out of the blame if its excess is under this share of the first one's. */
const MIN_BLAME_SHARE = 0.02;

/** Lists frames with consecutive ones joined, as in `3, 10-12`. */
function listFrames(loads: readonly FrameLoad[]): string {
  const runs: [first: number, last: number][] = [];
  for (const { frame } of loads) {
    const run = runs.at(-1);
    if (run?.[1] === frame - 1) run[1] = frame;
    else runs.push([frame, frame]);
  }
  const listed = runs.slice(0, MAX_LISTED_RUNS).map(([a, b]) => (a === b ? `${a}` : `${a}-${b}`));
  return `${loads.length === 1 ? 'frame' : 'frames'} ${listed.join(', ')}${runs.length > listed.length ? ', …' : ''}`;
}

/** Returns lines that give the dropped and loading frames, and the work of the median, 95th percentile and worst. */
export function formatLoads(
  loads: readonly FrameLoad[],
  timing: VideoTiming,
  { colors }: ReportStyle,
): string[] {
  if (loads.length === 0)
    return ['No frame ran from one VBlank to the next, so there are no figures per frame.'];
  const { dropped, loading, median, percentile95, worst } = summarizeLoads(loads);
  const having = (wanted: FrameLoad['status']): string =>
    listFrames(loads.filter(({ status }) => status === wanted));
  const counts = [
    dropped > 0 ? colors.red(`${grouped(dropped)} dropped (${having('dropped')})`) : '0 dropped',
    ...(loading > 0 ? [`${grouped(loading)} loading (${having('loading')})`] : []),
  ];
  const heading = `${counted(loads.length, 'whole frame')}: ${counts.join(', ')}`;
  if (!median || !percentile95 || !worst) return [heading];
  const row = (name: string, { work }: FrameLoad): string =>
    `  ${name.padEnd(15)} ${grouped(work).padStart(7)} cycles ${toScanlines(work, timing.cyclesPerLine).toFixed(1).padStart(6)} lines ${percentOf(work, cyclesPerFrame(timing)).padStart(6)}`;
  return [
    heading,
    `Work per frame${loading > 0 ? ', without the loading ones' : ''}:`,
    row('median', median),
    row('95th percentile', percentile95),
    `${row('worst', worst)}  frame ${worst.frame}`,
  ];
}

/** Returns lines that name the routines which took more in a frame than they typically do, if any did. */
export function formatBlame({ load, routines }: FrameBlame, style: ReportStyle): string[] {
  const excesses = routines.map(({ work, typical }) => work - typical);
  const shown = routines
    .filter((_, index) => excesses[index] >= MIN_BLAME_SHARE * excesses[0])
    .slice(0, MAX_BLAMED_ROUTINES);
  if (shown.length === 0) return [];
  return [
    `Frame ${load.frame} against a typical frame, in each routine's own cycles:`,
    ...shown.map(({ name, location, work, typical }, index) => {
      const where = location ? `  ${formatLocation(location, style)}` : '';
      const details = style.colors.dim(`${grouped(work)} against ${grouped(typical)}${where}`);
      return `  ${`+${grouped(excesses[index])}`.padStart(8)}  ${printable(name)}  ${details}`;
    }),
  ];
}
