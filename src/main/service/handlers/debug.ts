import { debugMethods, type DebugTarget } from '../../../shared/api/debug.ts';
import type { Timeline } from '../../../shared/debug.ts';
import type { Handlers, ServiceContext } from '../context.ts';
import { debugWorker } from '../debugging/debug-client.ts';
import type { DebugRequest } from '../debugging/debug.worker.ts';

/** Every method is passed on to one worker, which keeps the sessions. */
export function debugHandlers(context: ServiceContext): Handlers<'debug'> {
  const worker = debugWorker();
  context.onClose(() => worker.stop());

  async function ask(
    name: DebugRequest['name'],
    request: { run: string } | { target: DebugTarget },
  ): Promise<unknown> {
    const run = 'run' in request ? request.run : request.target.run;
    const { program, recording, result } = await context.runs.get(run);
    const tests = result?.tests ?? [];
    const question = { name, request, run, isFinished: tests.length > 0 };
    const reply =
      (await worker.call('ask', question)) ??
      (await worker.call('ask', { ...question, build: { program, recording, tests } }));
    return reply!.answer;
  }

  const names = Object.keys(debugMethods) as DebugRequest['name'][];
  const passedOn = Object.fromEntries(
    names.map((name) => [name, ask.bind(null, name)]),
  ) as unknown as Handlers<'debug'>;

  /** The worker remembers only a few unfinished views, so those that must be whole are finished one at a time. */
  let lastFinished: Promise<unknown> = Promise.resolve();
  return {
    ...passedOn,
    // The worker gives a slice of a long run at a time, and answers other requests between the slices.
    async 'debug.timeline'(request) {
      const askForMore = (): Promise<Timeline> => ask('debug.timeline', request) as Promise<Timeline>;
      let timeline = await askForMore();
      if (request.progressive || timeline.replayedTo === undefined) return timeline;
      const finished = lastFinished.then(async () => {
        while (timeline.replayedTo !== undefined) timeline = await askForMore();
        return timeline;
      });
      lastFinished = Promise.allSettled([finished]);
      return finished;
    },
  };
}
