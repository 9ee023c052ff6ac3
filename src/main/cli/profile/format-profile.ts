import { grouped, printable, toScanlines } from '../../../shared/format.ts';
import {
  cyclesIn,
  describeTime,
  percentOf,
  selfWorkOf,
  splitParts,
  totalWorkOf,
  type Profile,
  type ProfileRow,
} from '../../../shared/profile.ts';
import { REGIONS } from '../../../shared/systems.ts';
import type { Colors } from '../../service/report/style.ts';
import { table, type Column } from '../table.ts';

function columnsFor({ timing, vblank }: Profile, noun: string, colors: Colors): Column<ProfileRow>[] {
  const figure = (heading: string, cell: (row: ProfileRow) => string): Column<ProfileRow> => ({
    heading,
    cell,
    isFigure: true,
  });
  return [
    figure('Calls', ({ calls }) => grouped(calls)),
    figure('Min', ({ work }) => grouped(work.min)),
    figure('Average', ({ work }) => grouped(Math.round(work.average))),
    figure('Max', ({ work }) => grouped(work.max)),
    figure('Lines', ({ work }) => toScanlines(work.max, timing.cyclesPerLine).toFixed(2)),
    ...REGIONS.map((region) =>
      figure(region.toUpperCase(), ({ work: { max } }) =>
        max > vblank[region] ? colors.yellow('over') : percentOf(max, vblank[region]),
      ),
    ),
    figure('Self', (row) => grouped(selfWorkOf(row))),
    figure('Total', (row) => grouped(totalWorkOf(row))),
    figure('Idle', ({ idle }) => (idle > 0 ? colors.dim(grouped(idle)) : '')),
    figure('Bytes', ({ size }) => (size ? grouped(size) : '')),
    {
      heading: noun,
      cell: ({ name, unfinished }) =>
        printable(name) + (unfinished ? colors.dim(` (${unfinished} unfinished)`) : ''),
    },
  ];
}

/** `extent` says what was run. Each table has at most `top` rows. */
export function formatProfile(profile: Profile, extent: string, top: number, colors: Colors): string {
  const { split, routines, macros, vblank, fault } = profile;
  const cycles = cyclesIn(split);
  const tableOf = (rows: ProfileRow[], noun: string): string[] =>
    rows.length === 0
      ? []
      : [
          '',
          ...table(rows.slice(0, top), columnsFor(profile, noun, colors), colors),
          ...(rows.length > top
            ? [colors.dim(`${grouped(rows.length - top)} more: use --top or --json`)]
            : []),
        ];
  const lines = [
    colors.bold(`${extent}: ${describeTime(profile)}`),
    splitParts(split, profile.frames === null)
      .map((part) => `${part.name} ${percentOf(part.cycles, cycles)}`)
      .join(', '),
    ...(fault ? [colors.yellow(`In frame ${grouped(fault.frame)}: ${printable(fault.message)}`)] : []),
    ...tableOf(routines, 'Routine'),
    ...tableOf(macros, 'Macro'),
    '',
    routines.length + macros.length === 0
      ? 'No routine or macro ran.'
      : colors.dim(
          `In cycles${profile.idle > 0 ? ' of work; Idle is the waiting left out of Total' : ''}. Lines is Max in scanlines; NTSC and PAL are Max against VBlank (${grouped(vblank.ntsc)} and ${grouped(vblank.pal)}).`,
        ),
  ];
  return `${lines.join('\n')}\n`;
}
