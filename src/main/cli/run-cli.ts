import { Command, CommanderError } from 'commander';
import { UserError } from '../../shared/diagnostics.ts';
import { packageVersion } from '../service/paths.ts';
import { formatError } from '../service/report/diagnostics.ts';
import { ExitCode, styleFor, type Terminal } from './terminal.ts';

/** What a file in commands/ exports. */
export interface CommandModule {
  /** Adds the command to `program`. Its action reports through `finish`, or throws a `UserError`. */
  register(program: Command, terminal: Terminal, finish: (code: ExitCode) => void): void;
}

/** Only the command that was asked for is loaded, since start-up is much of a short run. */
const COMMANDS: Record<string, () => Promise<CommandModule>> = {
  '': () => import('./commands/open.ts'),
  test: () => import('./commands/test.ts'),
  build: () => import('./commands/build.ts'),
  init: () => import('./commands/init.ts'),
  profile: () => import('./commands/profile.ts'),
  mutate: () => import('./commands/mutate.ts'),
  bench: () => import('./commands/bench.ts'),
  history: () => import('./commands/history.ts'),
  compare: () => import('./commands/compare.ts'),
};

/** `args` are those after the program's name. */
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
    });

  let exitCode: ExitCode = ExitCode.ok;
  const wanted = Object.hasOwn(COMMANDS, args[0]) ? [COMMANDS[args[0]]] : Object.values(COMMANDS);
  for (const load of wanted) (await load()).register(program, terminal, (code) => (exitCode = code));
  // Commands inherit this from the one with no name, which alone wants it.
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
