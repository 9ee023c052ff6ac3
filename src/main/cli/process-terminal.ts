import { fstatSync, writeFileSync } from 'node:fs';
import { fileError } from '../program/files.ts';
import { formatError } from '../service/report/diagnostics.ts';
import { ExitCode, styleFor, type Output, type Terminal } from './terminal.ts';

type StandardStream = NodeJS.WriteStream & { fd: number };

/** Tells `onLost` of the first write that fails, and drops whatever is written after it. */
function checkedOutput(stream: StandardStream, onLost: (error: NodeJS.ErrnoException) => void): Output {
  let isLost = false;
  const lose = (error: NodeJS.ErrnoException): void => {
    if (isLost) return;
    isLost = true;
    onLost(error);
  };
  stream.on('error', lose);
  // Node's own stream for a file takes a short write for a success.
  const isFile = fstatSync(stream.fd).isFile();
  return {
    isTTY: stream.isTTY,
    // The stream knows of an error before it emits it.
    hasFailed: () => isLost || Boolean(stream.errored),
    write(text) {
      if (isLost || text === '') return;
      try {
        if (isFile) writeFileSync(stream.fd, text);
        else stream.write(text);
      } catch (error) {
        lose(error as NodeJS.ErrnoException);
      }
    },
  };
}

/** This process's streams. If either loses any text, the process exits with 2, whatever the command returned. */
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
      const lost = fileError('write', 'to standard output', error);
      terminal.stderr.write(formatError(lost, styleFor(terminal, 'stderr')));
    }),
  };
  return terminal;
}
