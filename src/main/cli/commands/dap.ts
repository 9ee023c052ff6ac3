import type { CommandModule } from '../command-table.ts';
import { ExitCode } from '../terminal.ts';

export const register: CommandModule['register'] = (program, _terminal, finish) => {
  program
    .command('dap')
    .description('speak the Debug Adapter Protocol on standard input and output, for an editor')
    .action(async () => {
      const { relayToAdapter } = await import('../../hosts/dap/relay.ts');
      finish((await relayToAdapter(process.stdin, process.stdout)) ? ExitCode.ok : ExitCode.couldNotRun);
    });
};
