import { fork } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { bridgeLink } from '../../../../src/renderer/connection/bridge-link.ts';
import { connectionOver } from '../../../../src/renderer/connection/link.ts';
import { BRIDGE_NAME, type Bridge } from '../../../../src/shared/api/transport.ts';
import { PROJECT_FOLDER } from '../launcher.ts';
import type { Actions } from './main-process.ts';

interface StandInOptions {
  dataFolder: string;
  args?: string[];
  cwd?: string;
  env?: NodeJS.ProcessEnv;
}

/** Starts the built main bundle against the stand-in. Messages cross by structured clone, as they do in Electron. */
export function forkMainProcess({ dataFolder, args = [], cwd, env }: StandInOptions) {
  const child = fork(join(import.meta.dirname, 'main-process.ts'), [PROJECT_FOLDER, ...args], {
    cwd,
    env: { ...process.env, ZESTER_DATA_DIR: dataFolder, ...env },
    execArgv: [],
    serialization: 'advanced',
  });
  const exitCode = once(child, 'exit').then(([code]) => code);
  onTestFinished(async () => {
    child.kill();
    await exitCode;
  });

  const ipcRenderer = new EventEmitter();
  const answers = new EventEmitter();
  child.on('message', (message) => {
    if (message.channel) ipcRenderer.emit(message.channel, { sender: ipcRenderer }, ...message.values);
    else answers.emit(String(message.id), message);
  });

  let nextId = 0;
  async function act<Name extends keyof Actions>(action: Name, ...values: Parameters<Actions[Name]>) {
    const id = nextId++;
    child.send({ id, action, values });
    const [{ value, error }] = await once(answers, String(id));
    if (error) throw error;
    return value as Awaited<ReturnType<Actions[Name]>>;
  }
  return { act, ipcRenderer, exitCode };
}

/** Runs a preload as a sandboxed renderer does: as a plain script whose `require` knows only electron. */
function runPreload(source: string, ipcRenderer: object, globals: object) {
  const electron = {
    ipcRenderer,
    contextBridge: {
      exposeInMainWorld: (name: string, api: object) => Object.assign(globals, { [name]: api }),
    },
    webUtils: { getPathForFile: (file: File) => `/dropped/${file.name}` },
  };
  new Function('require', source)((name: string) => {
    if (name !== 'electron') throw new Error(`module not found: ${name}`);
    return electron;
  });
}

/** The main bundle, its window, and the page's connection through the built preload. */
export async function startStandIn(options: StandInOptions) {
  const main = forkMainProcess(options);
  await expect.poll(async () => (await main.act('state')).windows).toHaveLength(1);
  const [window] = (await main.act('state')).windows;
  const preload = readFileSync(window.options.webPreferences.preload, 'utf8');

  const invoke = (channel: string, ...values: unknown[]) => main.act('invoke', channel, values);
  const globals: Record<string, Bridge> = {};
  runPreload(preload, Object.assign(main.ipcRenderer, { invoke }), globals);
  return { ...main, window, globals, connection: connectionOver(bridgeLink(globals[BRIDGE_NAME])) };
}
