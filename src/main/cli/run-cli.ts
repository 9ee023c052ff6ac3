import { Command, CommanderError } from 'commander';
import { UserError } from '../../shared/diagnostics.ts';
import { packageVersion } from '../service/paths.ts';
import { formatError } from '../service/report/diagnostics.ts';
import { loadCommands } from './command-table.ts';
import { ExitCode, styleFor, type Terminal } from './terminal.ts';

/** Runs one command line and returns its exit code. `args` holds the arguments after the program's name. */
export async function runCli(args: string[], terminal: Terminal): Promise<ExitCode> {
  const program = new Command('zester')
    .description('Test runner and time-travel debugger for console assembly code')
    .version(packageVersion())
    .enablePositionalOptions()
    .exitOverride()
    .showHelpAfterError('(add --help for usage)')
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
      outputError: (text, write) =>
        write(text.replace(/missing required argument 'path'/, '$&. Name a suite, or "." for this folder.')),
    });

  let exitCode: ExitCode = ExitCode.ok;
  for (const { register } of await loadCommands(args))
    register(program, terminal, (code) => (exitCode = code));
  // Only the default command takes extra arguments, but subcommands inherit that setting from it.
  for (const command of program.commands) command.allowExcessArguments(false);
  try {
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? ExitCode.ok : ExitCode.couldNotRun;
    if (!(error instanceof UserError)) throw error;
    terminal.stderr.write(formatError(error, styleFor(terminal, 'stderr')));
    return ExitCode.couldNotRun;
  }
}
