import { existsSync, readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Option } from 'commander';
import { UserError } from '../../../shared/diagnostics.ts';
import { printable } from '../../../shared/format.ts';
import { readUserFile, writeUserFiles } from '../../program/files.ts';
import { resourcesFolder } from '../../service/paths.ts';
import { filesUnder } from '../../service/project/project-files.ts';
import { joinLines } from '../../service/report/style.ts';
import { COMMAND_NAMES, type CommandModule } from '../command-table.ts';

/** Writes all of the starter or none of it, and returns the files written. */
function writeStarter(starter: string, folder: string): string[] {
  const copies = filesUnder(starter).map((from) => ({ from, to: join(folder, relative(starter, from)) }));
  const taken = copies.filter(({ to }) => existsSync(to)).map(({ to }) => to);
  if (taken.length > 0) {
    throw new UserError(
      `Nothing was written, because this would replace ${taken.join(', ')}. Name another folder.`,
    );
  }
  // The files are rewritten rather than copied, because a copy would keep an installed file's read-only mode.
  writeUserFiles(copies.map(({ from, to }) => ({ path: to, content: readUserFile(from) })));
  return copies.map(({ to }) => to);
}

/**
 * Returns the folder as a command-line argument that the shell will not split and Zester will not take for a command.
 */
function asArgument(folder: string): string {
  const path = COMMAND_NAMES.includes(folder) ? `./${folder}` : folder;
  return /[\s&()';]/.test(path) ? `"${path}"` : path;
}

export const register: CommandModule['register'] = (program, terminal) => {
  const starters = join(resourcesFolder(), 'starter');
  program
    .command('init')
    .description('write a starter project')
    .argument('[folder]', 'where to write it', '.')
    .addOption(new Option('--system <system>', 'the console').choices(readdirSync(starters)).default('sms'))
    .action((folder: string, { system }: { system: string }) => {
      const written = writeStarter(join(starters, system), folder).map((path) => `Wrote ${path}`);
      const argument = asArgument(folder);
      const next = ['', `Run its tests:  zester test ${argument}`, `Open it:        zester ${argument}`];
      terminal.stdout.write(joinLines([...written, ...next].map(printable)));
    });
};
