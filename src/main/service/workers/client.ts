import { extname } from 'node:path';
import { Worker, type WorkerOptions } from 'node:worker_threads';
import { UserError } from '../../../shared/diagnostics.ts';
import type { WorkerApi, WorkerCall, WorkerMessage } from './protocol.ts';

type ProgressOf<Method> = Method extends (
  request: never,
  report: (progress: infer Progress) => void,
) => unknown
  ? Progress
  : never;

interface PendingCall {
  resolve(value: unknown): void;
  reject(error: unknown): void;
  onProgress?(progress: unknown): void;
}

/** Calls in progress reject with this error when their worker is stopped on purpose. */
export class WorkerStopped extends UserError {
  constructor() {
    super('The work was cancelled.');
  }
}

export class WorkerOutOfMemory extends UserError {
  constructor() {
    super('Zester ran out of memory. Look for a macro or a .repeat that expands without end.');
  }
}

/** Calls in progress reject with this error when their thread ends of its own accord. */
export class WorkerEnded extends Error {}

/** Finds `NAME.worker.ts` beside a source file, and `NAME.worker.js` beside a bundle. Pass `import.meta.url`. */
export function workerBeside(moduleUrl: string, name: string): URL {
  return new URL(`${name}.worker${extname(new URL(moduleUrl).pathname)}`, moduleUrl);
}

function explainCrash(error: Error): Error {
  return (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY'
    ? new WorkerOutOfMemory()
    : error;
}

/**
 * Makes typed calls to a worker thread that runs `serve(api)`. The thread starts with the first call and is kept, so
 * that its code stays compiled. After `stop` or a crash, the next call starts another. An idle thread does not keep the
 * process alive.
 */
export class WorkerClient<Api extends WorkerApi> {
  private readonly file: URL;
  private readonly options: WorkerOptions;
  private readonly pending = new Map<number, PendingCall>();
  private worker: Worker | null = null;
  private nextId = 0;

  constructor(file: URL, options: WorkerOptions = {}) {
    this.file = file;
    // The heap limit turns runaway allocation into an error long before the computer starts to swap.
    this.options = {
      ...options,
      resourceLimits: { maxOldGenerationSizeMb: 2048, ...options.resourceLimits },
    };
  }

  /** Starts the thread ahead of the first call. */
  warm(): void {
    this.worker ??= this.start();
  }

  call<Name extends keyof Api & string>(
    name: Name,
    request: Parameters<Api[Name]>[0],
    onProgress?: (progress: ProgressOf<Api[Name]>) => void,
  ): Promise<Awaited<ReturnType<Api[Name]>>> {
    return new Promise((resolve, reject) => {
      const worker = (this.worker ??= this.start());
      const id = this.nextId++;
      worker.postMessage({ id, name, request } satisfies WorkerCall);
      worker.ref();
      this.pending.set(id, { resolve, reject, onProgress });
    });
  }

  /** Ends the thread, even in the middle of a loop. No progress is reported from here on. */
  async stop(): Promise<void> {
    const worker = this.worker;
    if (!worker) return;
    this.discardWorker(worker, new WorkerStopped());
    await worker.terminate();
  }

  private start(): Worker {
    const worker = new Worker(this.file, this.options);
    worker.on('message', (message: WorkerMessage) => this.receive(message));
    worker.on('error', (error: Error) => this.discardWorker(worker, explainCrash(error)));
    worker.on('exit', (code) =>
      this.discardWorker(worker, new WorkerEnded(`A worker thread ended with code ${code}.`)),
    );
    worker.unref();
    return worker;
  }

  private receive(message: WorkerMessage): void {
    const call = this.pending.get(message.id);
    if (!call) return;
    if (message.kind === 'progress') return call.onProgress?.(message.progress);

    this.pending.delete(message.id);
    if (this.pending.size === 0) this.worker?.unref();
    if (message.kind === 'result') call.resolve(message.value);
    else if (message.kind === 'userError') call.reject(new UserError(message.message, message.diagnostics));
    else call.reject(message.error);
  }

  private discardWorker(worker: Worker, reason: Error): void {
    if (worker !== this.worker) return;
    this.worker = null;
    for (const call of this.pending.values()) call.reject(reason);
    this.pending.clear();
  }
}
