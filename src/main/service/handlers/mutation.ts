import { UserError } from '../../../shared/diagnostics.ts';
import { sourcesOfGames } from '../../program/sources-of-games.ts';
import type { Handlers, ServiceContext } from '../context.ts';
import { isScriptPath } from '../file-kinds.ts';
import { runMutations } from '../mutation/run-mutations.ts';
import { scriptsToAllow } from '../scripts/consent.ts';

export function mutationHandlers(context: ServiceContext): Handlers<'mutation'> {
  let latest: AbortController | undefined;
  function cancel(): null {
    latest?.abort();
    return null;
  }
  context.onClose(cancel);

  return {
    async 'mutation.run'({ run }) {
      cancel();
      const { signal } = (latest = new AbortController());
      const { suitePath, program, recording, result } = await context.runs.get(run);
      if (!result) throw new UserError('That run did not finish. Run it again to mutate it.');
      if (scriptsToAllow(suitePath, context.settings.read()) !== undefined)
        throw new UserError(
          'Mutation runs these game tests again, which you have not allowed. Open their file and run it first.',
        );
      const { settings } = recording;
      return runMutations(
        isScriptPath(suitePath)
          ? {
              suitePath,
              script: { path: suitePath, options: {}, settings },
              shownSources: sourcesOfGames(program),
            }
          : { suitePath, program, settings },
        { signal, onProgress: (progress) => context.emit('mutation.progress', { run, ...progress }) },
      );
    },
    'mutation.cancel': cancel,
  };
}
