import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';

export const PROJECT_FOLDER = resolve(import.meta.dirname, '../../..');
export const LAUNCHER = join(PROJECT_FOLDER, 'bin/zester.js');

export interface RunningHost {
  url: string;
  /** All that it has printed so far. */
  output(): string;
  /** Resolves to the exit code. */
  stop(): Promise<number | null>;
}

/** Runs the built `zester` to its end. */
export function runZester(args: string[], { dataFolder, cwd, launcher = LAUNCHER }: StartOptions) {
  const env = { ...process.env, ZESTER_DATA_DIR: dataFolder };
  return spawnSync(process.execPath, [launcher, ...args], { cwd, env, encoding: 'utf8' });
}

/** Starts the built `zester` and waits until it prints the browser host's address. */
export function startHost(
  args: string[],
  { dataFolder, cwd, env = {}, launcher = LAUNCHER, node = process.execPath }: StartOptions,
): Promise<RunningHost> {
  const child = spawn(node, [launcher, ...args], {
    cwd,
    env: { ...process.env, ZESTER_DATA_DIR: dataFolder, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const closed = once(child, 'close');
  let output = '';

  async function stop() {
    child.kill();
    return (await closed)[0];
  }

  return new Promise((started, failed) => {
    function collect(chunk: Buffer) {
      output += chunk;
      const url = /http:\/\/127\.0\.0\.1:\d+\/[\w-]+\//.exec(output)?.[0];
      if (url) started({ url, output: () => output, stop });
    }
    child.stdout.on('data', collect);
    child.stderr.on('data', collect);
    closed.then(([code]) => failed(new Error(`zester ended with code ${code}:\n${output}`)), failed);
  });
}

interface StartOptions {
  dataFolder: string;
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  launcher?: string;
  node?: string;
}
