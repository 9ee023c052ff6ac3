import { resolve } from 'node:path';
import { printable } from '../../../shared/format.ts';
import type { SuiteAttempt, SuiteRequest } from '../../service/pipeline/attempt-suite.ts';
import { isScriptPath } from '../../service/file-kinds.ts';
import { isProjectFile } from '../../service/project/project-file.ts';
import { SourceWatcher } from '../../service/watching/source-watcher.ts';
import { interruption } from '../interruption.ts';
import { shownPath, styleFor, type ExitCode } from '../terminal.ts';
import { exitCodeOf, problemsOfSuite, type Problem } from './problems.ts';
import { runBatch, type BatchContext } from './batch.ts';

/** A game test tells whether it loads a zester.json only by running. */
function mayRunCommand({ path }: SuiteRequest, latest: SuiteAttempt | undefined): boolean {
  return isProjectFile(path) || (isScriptPath(path) && (latest?.filesRead.some(isProjectFile) ?? false));
}

/** Runs every suite, and then each one again whenever a file that it read is saved, until Ctrl+C. */
export async function watchSuites(requests: SuiteRequest[], context: BatchContext): Promise<ExitCode> {
  const { stderr } = context.terminal;
  const { colors } = styleFor(context.terminal, 'stderr');
  const latest = new Map<SuiteRequest, SuiteAttempt>();
  const stale = new Set(requests);
  const saved = new Set<string>();
  let wake = (): void => {};
  let isStopped = false;
  let currentProblems: Problem[] = [];

  const watchers = new Map(
    requests.map((request) => [
      request,
      new SourceWatcher((paths) => {
        stale.add(request);
        for (const path of paths) saved.add(printable(shownPath(path)));
        wake();
      }),
    ]),
  );
  void interruption().then(() => {
    isStopped = true;
    wake();
  });

  while (!isStopped) {
    const batch = requests.filter((request) => stale.delete(request));
    if (saved.size > 0) stderr.write(`\n${colors.dim(`Changed: ${[...saved].join(', ')}`)}\n`);
    saved.clear();
    for (const request of batch)
      if (mayRunCommand(request, latest.get(request))) watchers.get(request)!.pauseForCommand();
    const startedAt = Date.now();
    const others = [...latest].filter(([request]) => !batch.includes(request));
    const { attempts, problems } = await runBatch(
      batch,
      context,
      others.map(([, attempt]) => attempt),
    );
    currentProblems = problems.concat(
      others.flatMap(([{ path }, attempt]) => problemsOfSuite(path, attempt, context.forbidsOnly)),
    );
    for (const [index, attempt] of attempts.entries()) {
      const filesRead = [resolve(batch[index].path), ...attempt.filesRead];
      watchers.get(batch[index])!.follow({ filesRead, startedAt, failed: Boolean(attempt.error) });
      latest.set(batch[index], attempt);
    }
    stderr.write(`${colors.dim('Watching for changes. Press Ctrl+C to stop.')}\n`);
    if (stale.size === 0 && !isStopped) await new Promise<void>((woken) => (wake = woken));
  }
  await Promise.all([...watchers.values()].map((watcher) => watcher.close()));
  return exitCodeOf(currentProblems);
}
