import { runCli } from './run-cli.ts';
import { ExitCode } from './terminal.ts';

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

runCli(process.argv.slice(2), process).then(
  (code) => (process.exitCode = code),
  (error: unknown) => {
    console.error('Zester failed through a fault of its own. Please report this:\n', error);
    process.exitCode = ExitCode.couldNotRun;
  },
);
