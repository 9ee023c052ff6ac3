import { InvalidArgumentError, Option } from 'commander';
import { UserError } from '../../../shared/diagnostics.ts';
import { counted, printable } from '../../../shared/format.ts';
import type { RunSummary } from '../../../shared/history.ts';
import { wholeRunTitle } from '../../../shared/run-titles.ts';
import type { History } from '../../history/history.ts';
import { trend } from '../../history/trend.ts';
import type { Colors } from '../../service/report/style.ts';
import type { CommandModule } from '../command-table.ts';
import { findTrendSubjects, type NamedSubject } from '../history/find-trend.ts';
import { describeRun, formatRuns, formatTrend, runAsJson } from '../history/format-runs.ts';
import { databaseOption, suiteScope, withChosenHistory } from '../history/open-history.ts';
import { noRunsMessage, requireRun, RUN_NAMES, shadowedLabelWarning } from '../history/run-names.ts';
import { jsonReport } from '../json-report.ts';
import { collect, positiveInteger } from '../options.ts';
import { styleFor, writeWarning } from '../terminal.ts';

/** This limits the text output only. JSON has every run unless a limit is given. */
const DEFAULT_LIMIT = 20;

interface HistoryFlags {
  db?: string;
  json?: boolean;
  limit?: number;
  trend?: string | true;
  pin?: string;
  unpin?: string;
  label?: { run: string; text: string };
  delete?: string[];
  prune?: boolean;
  keep?: number;
  olderThan?: number;
}

interface Task {
  history: History;
  path?: string;
  /** These are the runs at `path`, newest first. */
  runs: RunSummary[];
  flags: HistoryFlags;
  colors: Colors;
}

interface Report {
  text: string;
  json: object;
}

function parseLabelOption(text: string): HistoryFlags['label'] {
  const equals = text.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Write it as RUN=TEXT, such as last=unrolled.');
  return { run: text.slice(0, equals), text: text.slice(equals + 1) };
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

function list({ runs, path, flags, colors }: Task): Report {
  const shown = runs.slice(0, flags.limit ?? DEFAULT_LIMIT);
  const hidden = runs.length - shown.length;
  const footer =
    hidden > 0 ? colors.dim(`${counted(hidden, 'older run')} not shown. See more with --limit.\n`) : '';
  return {
    text: runs.length > 0 ? formatRuns(shown, colors) + footer : `${printable(noRunsMessage(path))}\n`,
    json: { runs: runs.slice(0, flags.limit).map(runAsJson) },
  };
}

function trends({ history, runs, path, flags, colors }: Task): Report {
  if (runs.length === 0) throw new UserError(noRunsMessage(path));
  const { id, suite } = runs[0];
  const subjects: NamedSubject[] =
    typeof flags.trend === 'string'
      ? findTrendSubjects(history.figures(id), flags.trend)
      : [{ title: wholeRunTitle(runs[0]), subject: { kind: 'suite' } }];
  const found = subjects.map(({ title, subject }) => ({
    title,
    kind: subject.kind,
    points: trend(history, id, subject),
  }));
  return {
    text: found
      .map(({ title, points }) => formatTrend(title, points.slice(-(flags.limit ?? DEFAULT_LIMIT)), colors))
      .join('\n'),
    json: {
      suite,
      trends: found.map((one) => ({ ...one, points: one.points.slice(-(flags.limit ?? 0)).map(runAsJson) })),
    },
  };
}

function updated(verb: string, run: RunSummary): Report {
  return { text: `${verb} ${describeRun(run)}.\n`, json: { runs: [runAsJson(run)] } };
}

function deleted(ids: number[]): Report {
  return { text: `Deleted ${counted(ids.length, 'run')}.\n`, json: { deleted: ids } };
}

function perform(task: Task): Report {
  const { history, runs, path, flags } = task;
  const idOf = (name: string): number => requireRun(runs, name).id;
  if (flags.pin !== undefined) return updated('Pinned', history.setPinned(idOf(flags.pin), true));
  if (flags.unpin !== undefined) return updated('Unpinned', history.setPinned(idOf(flags.unpin), false));
  if (flags.label) return updated('Labelled', history.setLabel(idOf(flags.label.run), flags.label.text));
  if (flags.prune) return deleted(history.prune({ keep: flags.keep, days: flags.olderThan }, path));
  if (flags.delete) {
    const ids = [...new Set(flags.delete.map(idOf))];
    history.delete(ids);
    return deleted(ids);
  }
  return flags.trend === undefined ? list(task) : trends(task);
}

function checkPruneFlags({ prune, keep, olderThan }: HistoryFlags): void {
  const hasRule = keep !== undefined || olderThan !== undefined;
  if (prune && !hasRule) throw new UserError('Say what to prune with --keep N, --older-than DAYS or both.');
  if (!prune && hasRule) throw new UserError('--keep and --older-than go with --prune.');
}

export const register: CommandModule['register'] = (program, terminal) => {
  const actions = [
    new Option('--trend [name]', 'show the work of a routine, a test or the whole suite, run by run'),
    new Option('--pin <run>', "keep a run from deletion, and make it its suite's baseline"),
    new Option('--unpin <run>', 'undo --pin'),
    new Option('--label <run=text>', 'label a run; no text removes the label').argParser(parseLabelOption),
    new Option('--delete <run>', 'delete a run that is not pinned (may be repeated)').argParser(collect),
    new Option('--prune', 'delete old runs that are not pinned'),
  ];
  const command = program
    .command('history')
    .description('list and manage stored runs')
    .argument('[path]', 'only the runs of this suite, or of the suites in this folder', suiteScope)
    .addOption(databaseOption())
    .option('--json', 'write JSON')
    .option(
      '--limit <n>',
      `how many runs to show (default: ${DEFAULT_LIMIT}, and all in JSON)`,
      positiveInteger,
    );
  for (const action of actions)
    command.addOption(
      action.conflicts(actions.filter((other) => other !== action).map((other) => other.name())),
    );
  command
    .option('--keep <n>', 'with --prune: spare the last n runs of each suite', wholeNumber)
    .option('--older-than <days>', 'with --prune: spare runs younger than this', wholeNumber)
    .addHelpText('after', `\nA <run> is ${RUN_NAMES}.`)
    .action((path: string | undefined, flags: HistoryFlags) => {
      checkPruneFlags(flags);
      const { colors } = styleFor(terminal, 'stdout');
      const { text, json } = withChosenHistory(flags.db, (history) =>
        perform({ history, path, runs: history.list(path), flags, colors }),
      );
      terminal.stdout.write(flags.json ? jsonReport(json) : text);
      const warning = flags.label && shadowedLabelWarning(flags.label.text);
      if (warning) writeWarning(terminal, warning);
    });
};
