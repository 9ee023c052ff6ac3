import { parentPort } from 'node:worker_threads';
import { UserError } from '../../../shared/diagnostics.ts';
import type { WorkerApi, WorkerCall, WorkerMessage } from './protocol.ts';

/** Answers the calls of a `WorkerClient` inside the worker. Call it once, in a file named `*.worker.ts`. */
export function serve(api: WorkerApi): void {
  const port = parentPort;
  if (!port) throw new Error('serve() belongs in a worker thread.');
  const post = (message: WorkerMessage): void => port.postMessage(message);

  port.on('message', async ({ id, name, request }: WorkerCall) => {
    try {
      const value = await api[name](request as never, (progress) => post({ id, kind: 'progress', progress }));
      post({ id, kind: 'result', value });
    } catch (error) {
      if (error instanceof UserError) {
        post({ id, kind: 'userError', message: error.message, diagnostics: error.diagnostics });
      } else {
        post({ id, kind: 'fault', error });
      }
    }
  });
}
