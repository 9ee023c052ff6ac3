import { existsSync } from 'node:fs';
import { InvalidArgumentError, Option } from 'commander';
import { UserError } from '../../../shared/diagnostics.ts';
import { parseThreshold, type Threshold } from '../../history/regressions.ts';
import type { CommandModule } from '../command-table.ts';
import { reportComparison } from '../history/compare-report.ts';
import type { CompareFlags } from '../history/compare-task.ts';
import { databaseOption, suiteScope, withChosenHistory } from '../history/open-history.ts';
import { findRun, noRunsMessage, RUN_NAMES } from '../history/run-names.ts';
import { saveBaseline } from '../history/save-baseline.ts';
import { ExitCode } from '../terminal.ts';

function threshold(text: string): Threshold {
  const parsed = parseThreshold(text);
  if (!parsed)
    throw new InvalidArgumentError('Give a number of cycles, such as 10, or a percentage, such as 2.5%.');
  return parsed;
}

export const register: CommandModule['register'] = (program, terminal, finish) => {
  program
    .command('compare')
    .description('compare two stored runs')
    .argument('[before]', 'a run (default: the one before the last)')
    .argument('[after]', "a run (default: the suite's last)")
    .addOption(databaseOption())
    .option('--json', 'write JSON')
    .option(
      '--suite <path>',
      'compare this suite, or each suite in this folder, not those that ran last',
      suiteScope,
    )
    .addOption(
      new Option('--diff', 'show how the source of each changed routine differs').conflicts('baseline'),
    )
    .option(
      '--fail-on-regression',
      'exit with 1 if a test newly fails, a test or a game is slower than the threshold allows, or more frames are dropped, and with 2 if not all could be checked',
    )
    .option('--allow-missing', 'let the gate pass although tests were skipped, filtered out or removed')
    .option(
      '--threshold <amount>',
      'how much more work a test or a frame may do: cycles, or a percentage (default: 0)',
      threshold,
    )
    .option('--baseline <file>', 'compare the last run, or the one named, with a baseline file')
    .addOption(
      new Option(
        '--save-baseline <file>',
        'write the last run, or the one named, to a baseline file',
      ).conflicts(['baseline', 'diff', 'failOnRegression', 'allowMissing', 'threshold']),
    )
    .addHelpText('after', `\nName a run by ${RUN_NAMES}.`)
    .action((before: string | undefined, after: string | undefined, flags: CompareFlags) => {
      const names = [before, after].filter((name) => name !== undefined);
      if (names.length > 1 && (flags.baseline ?? flags.saveBaseline) !== undefined)
        throw new UserError('Name at most one run with a baseline file.');
      withChosenHistory(flags.db, (history) => {
        const runs = history.list(flags.suite);
        if (runs.length === 0) throw new UserError(noRunsMessage(flags.suite));
        const path = names.find((name) => !findRun(runs, name) && name !== 'pinned' && existsSync(name));
        if (path !== undefined)
          throw new UserError(
            `There is no run "${path}". To compare the runs of that path, give it to --suite.`,
          );
        const task = { history, runs, names, flags, terminal };
        if (flags.saveBaseline === undefined) return finish(reportComparison(task));
        saveBaseline(flags.saveBaseline, task);
        finish(ExitCode.ok);
      });
    });
};
