import { receiveMessageOnPort, workerData, type MessagePort } from 'node:worker_threads';
import type { SourceLocation } from '../../../shared/diagnostics.ts';
import { MAX_TAKEN_CHARACTERS } from '../../emulator/console-log.ts';
import type { ScriptFailure } from '../../game/driver.ts';
import type { LoadRequest } from '../../script/load-request.ts';
import type { BuiltGame, Trial } from '../../script/loaded-games.ts';
import { Pulse } from '../../script/pulse.ts';
import { Script, type ScriptOptions } from '../../script/script.ts';
import { serve } from '../workers/serve.ts';

export interface ScriptWorkerData {
  options: ScriptOptions;
  pulse: SharedArrayBuffer;
  /** A script's `load` is synchronous, so the thread sleeps on `gameSent` until a game is waiting at this port. */
  gamePort: MessagePort;
  gameSent: Int32Array;
}

/** Events are sent as they happen, so that none is lost if the thread has to be ended. */
export type ScriptEvent =
  | { kind: 'load'; request: LoadRequest; location?: SourceLocation }
  | { kind: 'fileRead'; path: string; text?: string }
  | { kind: 'printed'; text: string }
  | { kind: 'snapshotWritten'; name: string };

type Report = (event: ScriptEvent) => void;

const { options, pulse, gamePort, gameSent } = workerData as ScriptWorkerData;
let report: Report = () => {};
let charactersPrinted = 0;

const script = new Script(options, {
  pulse: new Pulse(pulse),
  buildGame(request, location) {
    Atomics.store(gameSent, 0, 0);
    report({ kind: 'load', request, location });
    Atomics.wait(gameSent, 0, 0);
    return receiveMessageOnPort(gamePort)!.message as BuiltGame;
  },
  fileRead: (path, text) => report({ kind: 'fileRead', path, text }),
  snapshotWritten: (name) => report({ kind: 'snapshotWritten', name }),
  printed(text) {
    const room = MAX_TAKEN_CHARACTERS - charactersPrinted;
    charactersPrinted += text.length;
    if (room < 0 || text === '') return;
    report({
      kind: 'printed',
      text: text.length > room ? `${text.slice(0, room)}\n… the rest is left out\n` : text,
    });
  },
});

function reportTo(listener: Report): void {
  report = listener;
  charactersPrinted = 0;
}

const api = {
  declareTests(_: null, listener: Report): ReturnType<Script['declareTests']> {
    reportTo(listener);
    return script.declareTests();
  },
  runTest(
    { index, trial }: { index: number; trial?: Trial },
    listener: Report,
  ): ReturnType<Script['runTest']> {
    reportTo(listener);
    return script.runTest(index, trial);
  },
  failTest: (failure: ScriptFailure) => script.failTest(failure),
};

export type ScriptApi = typeof api;
serve(api);
