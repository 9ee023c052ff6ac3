import { UserError } from '../../../shared/diagnostics.ts';
import type { RunSummary } from '../../../shared/history.ts';

export const RUN_NAMES = 'a run\'s number, its label, "last" or "pinned"';

export function isRunNumber(name: string): boolean {
  return /^\d+$/.test(name);
}

/** A label that looks like a run's number, "last" or "pinned" is stored, but can never be used to name its run. */
export function shadowedLabelWarning(label: string): string | undefined {
  const name = label.trim();
  if (!isRunNumber(name) && name !== 'last' && name !== 'pinned') return undefined;
  const meaning = isRunNumber(name) ? `run number ${name}` : `the ${name} run`;
  return `The label "${name}" cannot name a run, because it means ${meaning}. Use one such as "build-${name}".`;
}

/** Finds the newest run with this name. `runs` must be newest first. */
export function findRun(runs: readonly RunSummary[], name: string): RunSummary | undefined {
  if (name === 'last') return runs.at(0);
  if (name === 'pinned') return runs.find(({ baseline }) => baseline);
  return runs.find(({ id, label }) => (isRunNumber(name) ? id === Number(name) : label === name));
}

export function requireRun(runs: readonly RunSummary[], name: string): RunSummary {
  const run = findRun(runs, name);
  if (run) return run;
  throw new UserError(
    name === 'pinned'
      ? 'No run of that suite is pinned. Pin one with zester history --pin RUN.'
      : `There is no run "${name}". Give ${RUN_NAMES}; zester history lists the runs.`,
  );
}

export function runsOfSuite(runs: readonly RunSummary[], suite: string): RunSummary[] {
  return runs.filter((run) => run.suite === suite);
}

export function lastOfEachSuite(runs: readonly RunSummary[]): RunSummary[] {
  return [...Map.groupBy(runs, ({ suite }) => suite).values()].map(([last]) => last);
}

/** Returns the runs that were made together with this one. One `zester test` gives all of its suites the same time. */
export function runsOfCommand(runs: readonly RunSummary[], run: RunSummary): RunSummary[] {
  return lastOfEachSuite(runs.filter(({ time }) => time === run.time));
}

/**
 * `zester profile` takes one game, so a check of a project may be several commands. After a game's run, this therefore
 * goes back through the runs of other games, up to a program that it has met already or through one `zester test`.
 */
export function runsOfLastCommand(runs: readonly RunSummary[]): RunSummary[] {
  const games: RunSummary[] = [];
  for (const run of runs) {
    if (games.some(({ suite }) => suite === run.suite)) break;
    if (!run.game) return [...runsOfCommand(runs, run), ...games];
    games.unshift(run);
  }
  return games;
}

/** A number names one run. Any other name stands for each suite of that `zester test` whose run goes by it. */
export function requireRuns(runs: readonly RunSummary[], name: string): RunSummary[] {
  const named = requireRun(runs, name);
  if (isRunNumber(name)) return [named];
  return runsOfCommand(runs, named).filter((run) => findRun([run], name));
}

/** Names the command that stores another run of this kind. */
export function commandOf({ game }: RunSummary): string {
  return game ? 'zester profile' : 'zester test';
}

export function noRunsMessage(path: string | undefined): string {
  return `No runs are stored${path === undefined ? '' : ` for ${path}`}. Every zester test stores one.`;
}
