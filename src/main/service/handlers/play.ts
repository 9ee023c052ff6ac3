import type { Request } from '../../../shared/api/index.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import type { Handlers, ServiceContext } from '../context.ts';
import { playWorker } from '../play/play-client.ts';
import { planTestFiles, writeTestFiles, type TestFiles } from '../play/test-files.ts';

export function playHandlers(context: ServiceContext): Handlers<'play'> {
  const worker = playWorker();
  context.onClose(() => worker.stop());

  async function planTest({ run, name, ...request }: Request<'play.saveTest'>): Promise<TestFiles> {
    const { suitePath, program, recording } = await context.runs.get(run);
    if (recording.source !== 'frames')
      throw new UserError('That run is of tests. Open the game itself to save a play as a test.');
    const outcome = await worker.call('outcome', { ...request, program, region: recording.settings.region });
    return planTestFiles(suitePath, name, outcome);
  }

  return {
    async 'play.open'({ run, input, frame }) {
      const { program, recording } = await context.runs.get(run);
      return worker.call('open', { program, region: recording.settings.region, input, frame });
    },

    'play.seek': ({ frame }) => worker.call('seek', frame),

    'play.advance': (request) => worker.call('advance', request),

    'play.draftTest': async (request) => (await planTest(request)).draft,

    async 'play.saveTest'(request) {
      const test = await planTest(request);
      writeTestFiles(test);
      return test.draft;
    },
  };
}
