import { processTerminal } from './process-terminal.ts';
import { runCli } from './run-cli.ts';
import { ExitCode } from './terminal.ts';
import { allowV8Tuning } from './v8-tuning.ts';

allowV8Tuning();
runCli(process.argv.slice(2), processTerminal()).then(
  (code) => (process.exitCode = code),
  (error: unknown) => {
    console.error('Zester failed through a fault of its own. Please report this:\n', error);
    process.exitCode = ExitCode.couldNotRun;
  },
);
