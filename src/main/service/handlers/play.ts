import type { Handlers, ServiceContext } from '../context.ts';
import { playWorker } from '../play/play-client.ts';

export function playHandlers(context: ServiceContext): Handlers<'play'> {
  const worker = playWorker();
  context.onClose(() => worker.stop());

  return {
    async 'play.open'({ run, input, frame }) {
      const { program, recording } = await context.runs.get(run);
      return worker.call('open', { program, region: recording.settings.region, input, frame });
    },

    'play.seek': ({ frame }) => worker.call('seek', frame),

    'play.advance': (request) => worker.call('advance', request),
  };
}
