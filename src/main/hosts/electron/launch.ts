import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { InputFlags } from '../../service/play/input-settings.ts';
import { launchArguments } from './launch-request.ts';

/** A failure sooner than this means that Electron cannot run here: a missing library, no sandbox. */
const START_MILLISECONDS = 10_000;
const DOWNLOAD_MILLISECONDS = 300_000;

type Launch = { ran: true; exitCode: number } | { ran: false; reason: string };

interface LaunchOptions {
  /** This is the folder of Zester's package.json, from which the `electron` package is found too. */
  appFolder: string;
  /** The path is absolute, as is that of the input file. */
  path?: string;
  inputFlags?: InputFlags;
  /** This is the id of the test to select. */
  test?: string;
  env: NodeJS.ProcessEnv;
  say(line: string): void;
}

/** Looks for the binary as the package does, because requiring the package would download a missing one. */
export function hasElectronBinary(packageFolder: string): boolean {
  const pathFile = join(packageFolder, 'path.txt');
  return existsSync(pathFile) && existsSync(join(packageFolder, 'dist', readFileSync(pathFile, 'utf8')));
}

function findBinary({ appFolder, env, say }: LaunchOptions): { binary: string } | { reason: string } {
  const require = createRequire(join(appFolder, 'package.json'));
  let folder: string;
  try {
    folder = dirname(require.resolve('electron/package.json'));
  } catch {
    return { reason: 'the electron package is not installed' };
  }
  if (!env.ELECTRON_OVERRIDE_DIST_PATH && !hasElectronBinary(folder)) {
    say('Downloading Electron, which is needed once. To use your browser instead, run zester --browser.');
    // Requiring the package would download too, but prints a stack trace on failure and never gives up.
    const { status } = spawnSync(process.execPath, [join(folder, 'install.js')], {
      env,
      stdio: 'ignore',
      timeout: DOWNLOAD_MILLISECONDS,
    });
    if (status !== 0) return { reason: 'Electron could not be downloaded' };
  }
  try {
    return { binary: require('electron') as string };
  } catch {
    return { reason: `Electron's install in ${folder} is damaged` };
  }
}

/** Runs in Node, not in Electron: starts the desktop window and waits until it is closed. */
export async function launchElectron(options: LaunchOptions): Promise<Launch> {
  const { appFolder, path, test, env } = options;
  const needsDisplayServer = process.platform !== 'darwin' && process.platform !== 'win32';
  if (needsDisplayServer && !env.DISPLAY && !env.WAYLAND_DISPLAY) {
    return { ran: false, reason: 'there is no display' };
  }
  const found = findBinary(options);
  if ('reason' in found) return { ran: false, reason: found.reason };

  const startedAt = performance.now();
  const child = spawn(found.binary, [appFolder, ...launchArguments({ path, test, ...options.inputFlags })], {
    stdio: 'inherit',
    // Editors that are built on Electron leave this set in their terminals, and it turns Electron into Node.
    env: { ...env, ELECTRON_RUN_AS_NODE: undefined },
  });
  const passOn = (signal: NodeJS.Signals): void => void child.kill(signal);
  process.on('SIGINT', passOn).on('SIGTERM', passOn);
  try {
    const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals | null];
    const failedToStart = code !== 0 && !child.killed && performance.now() - startedAt < START_MILLISECONDS;
    if (failedToStart)
      return { ran: false, reason: `Electron stopped as it started (${signal ?? `code ${code}`})` };
    return { ran: true, exitCode: code ?? 1 };
  } catch (error) {
    return { ran: false, reason: `Electron could not be started (${(error as Error).message})` };
  } finally {
    process.off('SIGINT', passOn).off('SIGTERM', passOn);
  }
}
