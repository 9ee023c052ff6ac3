import { counted, grouped, printable, toScanlines } from '../../../shared/format.ts';
import {
  cyclesIn,
  describeTime,
  percentOf,
  selfWorkOf,
  spansFrames,
  timeParts,
  totalWorkOf,
  type Profile,
  type ProfileRow,
} from '../../../shared/profile.ts';
import { countStatuses } from '../../../shared/results.ts';
import { REGIONS } from '../../../shared/systems.ts';
import type { Program } from '../../program/program.ts';
import { formatBuildOutput } from '../../service/report/diagnostics.ts';
import { formatBlame, formatLoads } from '../../service/report/frame-loads.ts';
import { joinLines, type Colors, type ReportStyle } from '../../service/report/style.ts';
import { formatFrameWarnings, formatWarningCount } from '../../service/report/warnings.ts';
import { table, type Column } from '../table.ts';
import type { Measurement } from './measure.ts';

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
      figure(region.toUpperCase(), (row) => {
        if (spansFrames(row, timing)) return colors.dim('-');
        return row.work.max > vblank[region]
          ? colors.yellow('over')
          : percentOf(row.work.max, vblank[region]);
      }),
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

/** Says what was run. */
function extentOf({ profile: { frames }, tests }: Measurement): string {
  if (frames)
    return (
      counted(frames.last + 1 - frames.first, 'frame') +
      (frames.first > 0 ? ` from frame ${frames.first}` : '')
    );
  const { passed, failed } = countStatuses(tests!);
  return `${counted(passed + failed, 'test')}${failed ? ` (${failed} failed)` : ''}`;
}

/** Returns what the program printed on the debug console, and its warnings. */
function formatMessages(
  { profile, settings, warnings = [], consoleText }: Measurement,
  program: Program,
  style: ReportStyle,
): string {
  return [
    consoleText ? `\n${style.colors.bold('Debug console')}\n${formatBuildOutput(consoleText)}` : '',
    formatFrameWarnings(warnings, profile.timing, program, style),
    warnings.length > 0
      ? `\n${formatWarningCount(
          warnings.map((warning) => ({ warning, settings })),
          style,
        )}\n`
      : '',
  ].join('');
}

/** Returns the terminal's report. Each of its tables has at most `top` rows. */
export function formatProfile(
  measurement: Measurement,
  program: Program,
  top: number,
  style: ReportStyle,
): string {
  const { colors } = style;
  const { profile, settings, blame } = measurement;
  const { split, routines, macros, vblank, fault, perFrame, timing } = profile;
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
    colors.bold(`${extentOf(measurement)}, ${settings.region.toUpperCase()}: ${describeTime(profile)}`),
    timeParts(profile, profile.frames === null)
      .map((part) => `${part.name} ${percentOf(part.cycles, cycles)}`)
      .join(', '),
    ...(fault ? [colors.yellow(`In frame ${grouped(fault.frame)}: ${printable(fault.message)}`)] : []),
    ...(perFrame ? ['', ...formatLoads(perFrame, timing, style)] : []),
    ...(blame ? formatBlame(blame, style) : []),
    ...tableOf(routines, 'Routine'),
    ...tableOf(macros, 'Macro'),
    '',
    routines.length + macros.length === 0
      ? 'No routine or macro ran.'
      : colors.dim(
          `In cycles${profile.idle > 0 ? ' of work; Idle is the waiting left out of Total' : ''}. Lines is Max in scanlines; NTSC and PAL are Max against VBlank (${grouped(vblank.ntsc)} and ${grouped(vblank.pal)})${[...routines, ...macros].some((row) => spansFrames(row, timing)) ? ', or - for a call that goes on from frame to frame' : ''}.`,
        ),
  ];
  return joinLines(lines) + formatMessages(measurement, program, style);
}
