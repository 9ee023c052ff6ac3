import { MessageChannel } from 'node:worker_threads';
import { UserError } from '../../../shared/diagnostics.ts';
import type { ScriptFailure } from '../../game/driver.ts';
import type { BuiltGame } from '../../script/loaded-games.ts';
import { Pulse, stallMessage } from '../../script/pulse.ts';
import type { ScriptOptions } from '../../script/script.ts';
import { WorkerClient, workerBeside, WorkerEnded, WorkerOutOfMemory } from '../workers/client.ts';
import { SMALL_YOUNG_GENERATION } from '../workers/limits.ts';
import type { ScriptApi, ScriptWorkerData } from './script.worker.ts';
import { startWatchdog } from './watchdog.ts';

/** A script that allocates without end fails when its heap reaches this size. */
const HEAP_MEGABYTES = 1024;

/** The script has cost its thread, by never stopping or by using up its memory. */
export class ThreadLost extends UserError {
  readonly failure: ScriptFailure;

  constructor(message: string) {
    super(message);
    this.failure = { kind: 'error', message };
  }
}

/** This is one thread for one test file. A fresh one sees edited imports, and nothing that an earlier run left behind. */
export class ScriptThread {
  readonly worker: WorkerClient<ScriptApi>;
  private readonly pulse = new Pulse();
  private readonly channel = new MessageChannel();
  private readonly gameSent = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

  constructor(options: ScriptOptions) {
    const gamePort = this.channel.port2;
    const workerData: ScriptWorkerData = {
      options,
      pulse: this.pulse.buffer,
      gamePort,
      gameSent: this.gameSent,
    };
    this.worker = new WorkerClient(workerBeside(import.meta.url, 'script'), {
      resourceLimits: { ...SMALL_YOUNG_GENERATION.resourceLimits, maxOldGenerationSizeMb: HEAP_MEGABYTES },
      workerData,
      transferList: [gamePort],
    });
  }

  /** Answers the `load` that the script is waiting in. */
  sendGame({ program, settings }: BuiltGame): void {
    this.channel.port1.postMessage({ program, settings });
    Atomics.store(this.gameSent, 0, 1);
    Atomics.notify(this.gameSent, 0);
  }

  /** Waits for a call that runs the script's code. It rejects with `ThreadLost` if the script brings its thread down. */
  async watch<Answer>(call: Promise<Answer>, stallMilliseconds: number): Promise<Answer> {
    let isStuck = false;
    const stopWatchdog = startWatchdog(this.pulse, stallMilliseconds, () => {
      isStuck = true;
      void this.stop();
    });
    try {
      return await call;
    } catch (error) {
      if (isStuck) throw new ThreadLost(stallMessage(stallMilliseconds));
      if (error instanceof WorkerOutOfMemory) throw new ThreadLost('The script ran out of memory.');
      if (error instanceof WorkerEnded) throw new ThreadLost('The script ended its own thread.');
      throw error;
    } finally {
      stopWatchdog();
    }
  }

  async stop(): Promise<void> {
    this.channel.port1.close();
    await this.worker.stop();
  }
}
