import { spawn, type ChildProcess } from 'node:child_process';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { stripVTControlCharacters } from 'node:util';
import { UserError } from '../../../shared/diagnostics.ts';
import { printable } from '../../../shared/format.ts';

const IS_WINDOWS = process.platform === 'win32';

interface CommandRun {
  command: string;
  /** The zester.json that names it. */
  projectPath: string;
  /** Gets each line that it prints, made safe for a terminal and ended with `\n`. */
  print(text: string): void;
  signal?: AbortSignal;
}

/** The shell's children too: the build itself is one of them. */
function killTree(child: ChildProcess): void {
  if (child.pid === undefined) return;
  if (IS_WINDOWS)
    return void spawn('taskkill', ['/pid', String(child.pid), '/t', '/f']).on('error', () => child.kill());
  try {
    process.kill(-child.pid);
  } catch {
    // It has ended already.
  }
}

/** Runs a project's own build command. The caller must have the user's consent. */
export function runBuildCommand({ command, projectPath, print, signal }: CommandRun): Promise<void> {
  return new Promise((resolve, reject) => {
    // A process group of its own lets it be cancelled whole. Without a signal it stays in ours, for Ctrl+C.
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
