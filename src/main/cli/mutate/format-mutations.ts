import { counted, grouped, printable } from '../../../shared/format.ts';
import {
  countMutants,
  describeChange,
  describeFailingTests,
  summariseMutants,
  type Mutant,
  type MutationReport,
} from '../../../shared/mutation.ts';
import { formatLocation, joinLines, type ReportStyle } from '../../service/report/style.ts';
import { table } from '../table.ts';

function survivorLines(survivors: Mutant[], style: ReportStyle): string[] {
  const { dim, yellow } = style.colors;
  const byLine = Map.groupBy(survivors, ({ location }) => `${location.line}:${location.file}`);
  return [...byLine.values()].flatMap((mutants) => [
    `${formatLocation(mutants[0].location, style)}  ${printable(mutants[0].source)}`,
    ...mutants.map((mutant) => {
      const expansions = mutant.expansions > 1 ? ` in ${counted(mutant.expansions, 'expansion')}` : '';
      return `    ${yellow(describeChange(mutant))}${expansions}${dim(`, unnoticed by ${counted(mutant.tests.length, 'test')}`)}`;
    }),
  ]);
}

function fileLines(mutants: Mutant[], style: ReportStyle): string[] {
  const rows = [...Map.groupBy(mutants, ({ location }) => location.file)].map(([file, own]) => ({
    file,
    ...countMutants(own),
  }));
  return table(
    rows,
    [
      { heading: 'Noticed', cell: ({ noticed, cutOff }) => grouped(noticed + cutOff), isFigure: true },
      { heading: 'Survived', cell: ({ survived }) => grouped(survived), isFigure: true },
      { heading: 'Not reached', cell: ({ unreached }) => grouped(unreached), isFigure: true },
      { heading: 'File', cell: ({ file }) => printable(style.pathOf(file)) },
    ],
    style.colors,
  );
}

/** Lists the surviving mutants by line, followed by a table of the counts for each file. */
export function formatMutations({ mutants, failingTests }: MutationReport, style: ReportStyle): string {
  const survivors = mutants.filter(({ status }) => status === 'survived');
  return joinLines([
    ...(survivors.length > 0 ? [...survivorLines(survivors, style), ''] : []),
    ...fileLines(mutants, style),
    '',
    ...(failingTests > 0 ? [style.colors.red(describeFailingTests(failingTests))] : []),
    style.colors.bold(summariseMutants(mutants)),
  ]);
}
