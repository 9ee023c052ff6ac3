import type { Request } from '../../../shared/api/index.ts';
import type { LastPassComparison } from '../../../shared/changes.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import { storedRunId, storedRunKey } from '../../../shared/run-keys.ts';
import { changesWorker } from '../changes/changes-client.ts';
import type { Handlers, ServiceContext } from '../context.ts';

type Target = Request<'changes.compare'>['target'];

const keyOf = ({ run, test }: Target): string => `${run} ${test}`;

/** Comparing has a worker of its own, so that the debugger goes on answering meanwhile. */
export function changesHandlers(context: ServiceContext): Handlers<'changes'> {
  const worker = changesWorker();
  context.onClose(() => worker.stop());

  async function compare(target: Target): Promise<LastPassComparison | null> {
    const { suitePath, program, recording, result } = await context.runs.get(target.run);
    if (!result) throw new UserError('That run has not finished.');
    if (result.tests.at(target.test)?.status !== 'failed')
      throw new UserError('Only a failed test can be compared with its last pass.');
    const [lastPass] = await context.history.call('lastPasses', {
      suitePath,
      tests: result.tests,
      program: { sources: program.sources },
      id: storedRunId(target.run) ?? undefined,
      only: target.test,
    });
    if (!lastPass) return null;
    const test = lastPass.tests.get(target.test)!;
    const changes = await worker.call('compare', {
      key: keyOf(target),
      passed: { program: lastPass.program, recording: lastPass.recording, test },
      failed: { program, recording, test: target.test },
    });
    return { id: lastPass.id, passed: { run: storedRunKey(lastPass.id), test }, ...changes };
  }

  return {
    'changes.compare': ({ target }) => compare(target),
    async 'changes.match'({ target, side, moment }) {
      const request = { key: keyOf(target), side, moment };
      const matched =
        (await worker.call('match', request)) ??
        ((await compare(target)) && (await worker.call('match', request)));
      if (!matched) throw new UserError('The history has no run in which this test passed.');
      return matched;
    },
  };
}
