/**
 * The adapter runs in a child process, with the protocol on two pipes of its own and its standard output joined to
 * standard error. A game test can write to file descriptor 1, or start a tool that inherits it, and Node has no way to
 * move a descriptor within one process.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { extname, join } from 'node:path';
import type { Readable, Writable } from 'node:stream';

/** These are the child's file descriptors for the protocol. */
export const [INPUT_DESCRIPTOR, OUTPUT_DESCRIPTOR] = [3, 4];

/** Resolves when the adapter has ended, to whether it did so in order. */
export async function relayToAdapter(input: Readable, output: Writable): Promise<boolean> {
  const entry = join(import.meta.dirname, `adapter.process${extname(import.meta.filename)}`);
  const child = spawn(process.execPath, [entry], {
    stdio: ['ignore', process.stderr, process.stderr, 'pipe', 'pipe'],
    windowsHide: true,
  });
  const toAdapter = child.stdio[INPUT_DESCRIPTOR] as Writable;
  const fromAdapter = child.stdio[OUTPUT_DESCRIPTOR] as Readable;
  // A client may still be writing when the adapter ends. The exit code says how it ended.
  toAdapter.on('error', () => {});
  output.on('error', () => {
    fromAdapter.resume();
    toAdapter.end();
  });
  input.pipe(toAdapter);
  fromAdapter.pipe(output, { end: false });
  const [code] = await once(child, 'close');
  input.destroy();
  return code === 0;
}
