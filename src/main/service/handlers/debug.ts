import { debugMethods, type DebugTarget } from '../../../shared/api/debug.ts';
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
  return Object.fromEntries(
    names.map((name) => [name, ask.bind(null, name)]),
  ) as unknown as Handlers<'debug'>;
}
