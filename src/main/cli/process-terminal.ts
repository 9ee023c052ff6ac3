import { fstatSync, writeFileSync } from 'node:fs';
import { fileError } from '../program/files.ts';
import { formatError } from '../service/report/diagnostics.ts';
import { ExitCode, styleFor, type Output, type Terminal } from './terminal.ts';

type StandardStream = NodeJS.WriteStream & { fd: number };

/** Wraps a stream so that the first failed write calls `onWriteError`, and all later writes are dropped. */
function checkedOutput(stream: StandardStream, onWriteError: (error: NodeJS.ErrnoException) => void): Output {
  let hasFailed = false;
  const fail = (error: NodeJS.ErrnoException): void => {
    if (hasFailed) return;
    hasFailed = true;
    onWriteError(error);
  };
  stream.on('error', fail);
  // Node's stream for a file treats a partial write as a success, so files are written directly.
  const isFile = fstatSync(stream.fd).isFile();
  return {
    isTTY: stream.isTTY,
    // The stream knows of an error before it emits it.
    hasFailed: () => hasFailed || Boolean(stream.errored),
    write(text) {
      if (hasFailed || text === '') return;
      try {
        if (isFile) writeFileSync(stream.fd, text);
        else stream.write(text);
      } catch (error) {
        fail(error as NodeJS.ErrnoException);
      }
    },
  };
}

/**
 * Wraps this process's streams. If a write to either fails, the process exits with 2, whatever the command returned.
 */
export function processTerminal(): Terminal {
  // A pipe can fail after the command has returned, so the code is set at the last moment.
  const failAtExit = (): void => void process.once('exit', () => (process.exitCode = ExitCode.couldNotRun));
  const terminal: Terminal = {
    env: process.env,
    stderr: checkedOutput(process.stderr, failAtExit),
    stdout: checkedOutput(process.stdout, (error) => {
      failAtExit();
      // A reader that has seen enough, such as `head`, closes the pipe on purpose and needs no message.
      if (error.code === 'EPIPE') return;
      const writeError = fileError('write', 'to standard output', error);
      terminal.stderr.write(formatError(writeError, styleFor(terminal, 'stderr')));
    }),
  };
  return terminal;
}
