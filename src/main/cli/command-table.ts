import type { Command } from 'commander';
import type { ExitCode, Terminal } from './terminal.ts';

/** Every file in commands/ exports this interface. */
export interface CommandModule {
  /** Adds the command to `program`. Its action reports through `finish`, or throws a `UserError`. */
  register(program: Command, terminal: Terminal, finish: (code: ExitCode) => void): void;
}

type LoadCommand = () => Promise<CommandModule>;

const OPEN_WINDOW: LoadCommand = () => import('./commands/open.ts');
const NAMED: Record<string, LoadCommand> = {
  test: () => import('./commands/test.ts'),
  build: () => import('./commands/build.ts'),
  init: () => import('./commands/init.ts'),
  profile: () => import('./commands/profile.ts'),
  mutate: () => import('./commands/mutate.ts'),
  bench: () => import('./commands/bench.ts'),
  history: () => import('./commands/history.ts'),
  compare: () => import('./commands/compare.ts'),
  dap: () => import('./commands/dap.ts'),
};

export const COMMAND_NAMES = [...Object.keys(NAMED), 'help'];

/** Loads only the commands that these arguments can invoke, since start-up is a large part of a short run. */
export function loadCommands(args: string[]): Promise<CommandModule[]> {
  const needsAll = args.some((word) => [...COMMAND_NAMES, '-h', '--help'].includes(word));
  const wanted = Object.hasOwn(NAMED, args[0])
    ? [NAMED[args[0]]]
    : [OPEN_WINDOW, ...(needsAll ? Object.values(NAMED) : [])];
  return Promise.all(wanted.map((load) => load()));
}
