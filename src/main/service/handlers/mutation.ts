import { UserError } from '../../../shared/diagnostics.ts';
import type { Handlers, ServiceContext } from '../context.ts';
import { runMutations } from '../mutation/run-mutations.ts';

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
      return runMutations(
        { suitePath, program, settings: recording.settings },
        { signal, onProgress: (progress) => context.emit('mutation.progress', { run, ...progress }) },
      );
    },
    'mutation.cancel': cancel,
  };
}
