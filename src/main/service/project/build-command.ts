import { spawn, type ChildProcess } from 'node:child_process';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { stripVTControlCharacters } from 'node:util';
import { UserError } from '../../../shared/diagnostics.ts';
import { printable } from '../../../shared/format.ts';

const IS_WINDOWS = process.platform === 'win32';

interface CommandRun {
  command: string;
  /** This is the path of the zester.json that names the command. */
  projectPath: string;
  /** Receives each line that the command prints, made safe for a terminal and ended with `\n`. */
  print(text: string): void;
  signal?: AbortSignal;
}

/** Kills the shell and its children, since the build itself is one of the children. */
function killTree(child: ChildProcess): void {
  if (child.pid === undefined) return;
  if (IS_WINDOWS)
    return void spawn('taskkill', ['/pid', String(child.pid), '/t', '/f']).on('error', () => child.kill());
  try {
    process.kill(-child.pid);
  } catch {
    // The process group has already ended.
  }
}

/** Runs a project's own build command. The caller must have the user's consent. */
export function runBuildCommand({ command, projectPath, print, signal }: CommandRun): Promise<void> {
  return new Promise((resolve, reject) => {
    // With an abort signal, the command gets its own process group, so that all of it can be killed. Without one it
    // stays in our group, so that Ctrl+C reaches it.
    const child = spawn(command, {
      shell: true,
      cwd: dirname(projectPath),
      detached: Boolean(signal) && !IS_WINDOWS,
      stdio: ['ignore', 'pipe', 'pipe'],
      windowsHide: true,
    });
    signal?.addEventListener('abort', () => killTree(child), { once: true });
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on('line', (line) =>
        print(`${printable(stripVTControlCharacters(line))}\n`),
      );
    }
    const fail = (how: string): void =>
      reject(
        new UserError(
          `The build command "${command}" ${how}. Mend the build, or the command in ${projectPath}.`,
        ),
      );
    child.on('error', (error) => fail(`could not start (${error.message})`));
    child.on('close', (code, killedBy) =>
      code === 0 ? resolve() : fail(killedBy ? `was ended by ${killedBy}` : `exited with ${code}`),
    );
  });
}
