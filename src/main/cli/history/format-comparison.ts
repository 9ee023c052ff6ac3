import {
  boundPrefix,
  figureChange,
  idleChange,
  percentChange,
  routineRemarks,
  shownWork,
  signedFigure,
  skippedHeading,
  TEST_CHANGE_NAMES,
  totalChange,
  unmeasuredHeading,
} from '../../../shared/comparison-text.ts';
import type {
  Comparison,
  DiffLine,
  FileDiff,
  RoutineChange,
  TestChange,
  TestPair,
} from '../../../shared/comparison.ts';
import { counted, printable } from '../../../shared/format.ts';
import { testLabel } from '../../../shared/results.ts';
import { formatLocation, indent, type Colors, type ReportStyle } from '../../service/report/style.ts';
import { table, type Column } from '../table.ts';
import { formatGameChanges } from './format-game.ts';

function coloured(difference: number | null, colors: Colors, isLowerBound = false): string {
  if (!difference) return '';
  const text = boundPrefix(difference, isLowerBound) + signedFigure(difference);
  return (difference > 0 ? colors.red : colors.green)(text);
}

function section(title: string, lines: string[], colors: Colors): string[] {
  return ['', colors.bold(title), ...indent(lines, 2)];
}

function testLine(mark: string, test: TestPair, style: ReportStyle): string {
  const { before, after } = test;
  const remark = after?.unreached ? ' (did not run)' : !before && after?.status === 'failed' ? ' (new)' : '';
  const place = after?.location ? `  ${formatLocation(after.location, style)}` : '';
  return `${mark} ${printable(testLabel(test))}${remark}${place}`;
}

/** Tests that were removed or never reached are listed with the changes of verdict instead. */
function uncomparedSections({ notRun, unmeasured }: Comparison, style: ReportStyle): string[] {
  const { colors } = style;
  const listing = (tests: TestPair[], heading: (count: number) => string, mark: string): string[] => {
    const lines = tests.map((test) => testLine(colors.yellow(mark), test, style));
    return lines.length > 0 ? section(heading(lines.length), lines, colors) : [];
  };
  const skipped = notRun.filter(({ reason }) => reason === 'skipped');
  return [...listing(skipped, skippedHeading, '○'), ...listing(unmeasured, unmeasuredHeading, '?')];
}

function verdictSections({ tests }: Comparison, style: ReportStyle): string[] {
  const { colors } = style;
  const marks = { newlyFailing: colors.red('✗'), fixed: colors.green('✓'), added: '+', removed: '-' };
  return Object.entries(marks).flatMap(([change, mark]) => {
    const listed = tests.filter((test) => test.change === change);
    const lines = listed.map((test) => testLine(mark, test, style));
    return lines.length > 0
      ? section(`${counted(lines.length, 'test')} ${TEST_CHANGE_NAMES[listed[0].change]}`, lines, colors)
      : [];
  });
}

function costColumns<Row extends TestChange | RoutineChange>(colors: Colors): Column<Row>[] {
  const figures: Record<string, (row: Row) => string> = {
    work: (row) => figureChange(...shownWork(row)),
    change: ({ work, workIsLowerBound }) => coloured(work, colors, workIsLowerBound),
    '%': (row) => (row.work ? percentChange(shownWork(row)[0] ?? 0, row.work) : ''),
    scanlines: ({ workScanlines }) => (workScanlines ? signedFigure(workScanlines, 2) : ''),
    idle: (row) => idleChange(row) && colors.dim(idleChange(row)),
    bytes: ({ size }) => coloured(size, colors),
  };
  return Object.entries(figures).map(([title, cell]) => ({ heading: title, cell, isFigure: true }));
}

function testCosts({ tests }: Comparison, colors: Colors): string[] {
  const changed = tests.filter(({ change }) => change === 'changed');
  if (changed.length === 0) return [];
  const columns: Column<TestChange>[] = [
    ...costColumns<TestChange>(colors),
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
    ...costColumns<RoutineChange>(colors),
    { heading: 'slowest', cell: ({ maxWork }) => coloured(maxWork, colors), isFigure: true },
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
  return section(
    `${counted(routines.length, 'routine')} changed, per call`,
    table(routines, columns, colors),
    colors,
  );
}

/** Returns the lines that follow a comparison's heading. */
export function formatComparison(comparison: Comparison, style: ReportStyle): string[] {
  const { colors } = style;
  const changes = [
    ...(comparison.game
      ? section('Frames, with work in cycles', formatGameChanges(comparison.game, colors), colors)
      : []),
    ...uncomparedSections(comparison, style),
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
