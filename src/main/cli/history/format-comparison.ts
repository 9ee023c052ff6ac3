import {
  figureChange,
  percentChange,
  routineRemarks,
  signedFigure,
  TEST_CHANGE_NAMES,
  totalChange,
} from '../../../shared/comparison-text.ts';
import type {
  Comparison,
  DiffLine,
  FileDiff,
  RoutineChange,
  TestChange,
} from '../../../shared/comparison.ts';
import { counted, printable } from '../../../shared/format.ts';
import { testLabel } from '../../../shared/results.ts';
import { formatLocation, indent, type Colors, type ReportStyle } from '../../service/report/style.ts';
import { table, type Column } from '../table.ts';

function coloured(difference: number | null, colors: Colors): string {
  return difference ? (difference > 0 ? colors.red : colors.green)(signedFigure(difference)) : '';
}

function section(title: string, lines: string[], colors: Colors): string[] {
  return ['', colors.bold(title), ...indent(lines, 2)];
}

function verdictSections({ tests }: Comparison, style: ReportStyle): string[] {
  const { colors } = style;
  const marks = { newlyFailing: colors.red('✗'), fixed: colors.green('✓'), added: '+', removed: '-' };
  return Object.entries(marks).flatMap(([change, mark]) => {
    const listed = tests.filter((test) => test.change === change);
    const lines = listed.map((test) => {
      const isNew = test.change === 'newlyFailing' && !test.before;
      const place = test.after?.location ? `  ${formatLocation(test.after.location, style)}` : '';
      return `${mark} ${printable(testLabel(test))}${isNew ? ' (new)' : ''}${place}`;
    });
    return lines.length > 0
      ? section(`${counted(lines.length, 'test')} ${TEST_CHANGE_NAMES[listed[0].change]}`, lines, colors)
      : [];
  });
}

function costColumns<Row extends TestChange | RoutineChange>(
  heading: string,
  cyclesOf: (side: Row['before']) => number | undefined,
  colors: Colors,
): Column<Row>[] {
  const figures: Record<string, (row: Row) => string> = {
    [heading]: ({ before, after }) => figureChange(cyclesOf(before), cyclesOf(after)),
    change: ({ cycles }) => coloured(cycles, colors),
    '%': ({ before, cycles }) => (cycles ? percentChange(cyclesOf(before) ?? 0, cycles) : ''),
    scanlines: ({ scanlines }) => (scanlines ? signedFigure(scanlines, 2) : ''),
    bytes: ({ size }) => coloured(size, colors),
  };
  return Object.entries(figures).map(([title, cell]) => ({ heading: title, cell, isFigure: true }));
}

function testCosts({ tests }: Comparison, colors: Colors): string[] {
  const changed = tests.filter(({ change }) => change === 'changed');
  if (changed.length === 0) return [];
  const columns: Column<TestChange>[] = [
    ...costColumns<TestChange>('cycles', (side) => side?.cycles, colors),
    { heading: 'test', cell: (test) => printable(testLabel(test)) },
  ];
  return section(
    `${counted(changed.length, 'test')} changed in cost`,
    table(changed, columns, colors),
    colors,
  );
}

function routineCosts({ routines }: Comparison, colors: Colors): string[] {
  if (routines.length === 0) return [];
  const columns: Column<RoutineChange>[] = [
    ...costColumns<RoutineChange>('average', (side) => side?.average, colors),
    { heading: 'slowest', cell: ({ maxCycles }) => coloured(maxCycles, colors), isFigure: true },
    {
      heading: 'calls',
      cell: ({ before, after }) => figureChange(before?.calls, after?.calls),
      isFigure: true,
    },
    {
      heading: 'routine',
      cell: (routine) => `${printable(routine.name)} ${colors.dim(routineRemarks(routine))}`,
    },
  ];
  return section(`${counted(routines.length, 'routine')} changed`, table(routines, columns, colors), colors);
}

/** The lines that follow a comparison's heading. */
export function formatComparison(comparison: Comparison, style: ReportStyle): string[] {
  const { colors } = style;
  const changes = [
    ...verdictSections(comparison, style),
    ...testCosts(comparison, colors),
    ...routineCosts(comparison, colors),
  ];
  return [
    ...comparison.notes.map((note) => colors.yellow(note)),
    ...(changes.length > 0 ? changes : ['', 'No verdict or figure changed.']),
    '',
    totalChange(comparison),
  ];
}

export function formatRoutineDiff(name: string, { file, hunks }: FileDiff, style: ReportStyle): string[] {
  const { colors } = style;
  const lines = hunks.flat();
  const line = lines.find(({ after }) => after !== null)?.after ?? lines[0].before ?? 1;
  const format = ({ change, text }: DiffLine): string =>
    change === 'same'
      ? `  ${printable(text)}`
      : change === 'added'
        ? colors.green(`+ ${printable(text)}`)
        : colors.red(`- ${printable(text)}`);
  return [
    '',
    `${colors.bold(printable(name))}  ${formatLocation({ file, line }, style)}`,
    ...lines.map(format),
  ];
}
