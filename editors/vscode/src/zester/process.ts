import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import * as vscode from 'vscode';
import { findZester, type Command } from './command.ts';

export type ZesterProcess = ChildProcessByStdio<null, Readable, Readable>;

export function zesterCommand(folder: vscode.Uri): Command {
  return findZester(folder.fsPath, vscode.workspace.getConfiguration('zester', folder).get('path', ''));
}

export function startZester(folder: vscode.Uri, args: string[]): ZesterProcess {
  const command = zesterCommand(folder);
  return spawn(command.file, [...command.args, ...args], {
    cwd: folder.fsPath,
    env: { ...process.env, ...command.env },
    stdio: ['ignore', 'pipe', 'pipe'],
    windowsHide: true,
  });
}

/** Gives `onLine` each line of standard output. Once the process has ended, returns all its standard error. */
export async function followProcess(child: ZesterProcess, onLine: (line: string) => void): Promise<string> {
  let errorText = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => (errorText += text));
  createInterface({ input: child.stdout }).on('line', onLine);
  await once(child, 'close');
  return errorText;
}
