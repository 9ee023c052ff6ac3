import { existsSync } from 'node:fs';
import { dirname, isAbsolute, relative } from 'node:path';
import { Option } from 'commander';
import { UserError } from '../../../shared/diagnostics.ts';
import { printable } from '../../../shared/format.ts';
import { isFile, isFolder, writeUserFiles } from '../../program/files.ts';
import type { FileContent } from '../../program/whole-files.ts';
import { joinLines } from '../../service/report/style.ts';
import { COMMAND_NAMES, type CommandModule } from '../command-table.ts';
import { findGame, namedGame, type FoundGame } from '../init/find-game.ts';
import { firstTest, firstTestPath } from '../init/first-test.ts';
import { starterFiles, starterSystems } from '../init/starter.ts';

interface InitFlags {
  system: string;
  starter?: boolean;
}

/** Writes all of the files or none, and returns a line for each. */
function writeNewFiles(files: FileContent[]): string[] {
  const taken = files.map(({ path }) => path).filter((path) => existsSync(path));
  if (taken.length > 0) {
    throw new UserError(
      `Nothing was written, because this would replace ${taken.join(', ')}. Move them away, or name another folder.`,
    );
  }
  writeUserFiles(files);
  return files.map(({ path }) => `Wrote ${path}`);
}

/** Returns a path as a command-line argument that the shell will not split and Zester will not take for a command. */
function asArgument(path: string): string {
  const argument = COMMAND_NAMES.includes(path) ? `./${path}` : path;
  return /[\s&()';]/.test(argument) ? `"${argument}"` : argument;
}

function nextSteps(suite: string): string[] {
  return [
    '',
    `Run its tests:  zester test ${asArgument(suite)}`,
    `Open it:        zester ${asArgument(suite)}`,
  ];
}

function startGameTest(game: FoundGame, folder: string): string[] {
  const { path, others, buildCommand, program } = game;
  const { files, crash } = firstTest(game, folder);
  const notes = [
    crash && `Its test will fail, and shows where. ${crash}`,
    others.length > 0 &&
      `To test another, such as ${others[0]}, delete these files and run "zester init FILE".`,
    buildCommand &&
      `The tests will run "${buildCommand}" first. If it takes another command, edit zester.json.`,
    program.labels.length === 0 &&
      'It has no symbols, so tests can give only addresses. docs/toolchains.md says how to build with them.',
  ];
  return [
    `Found the game ${path}`,
    ...notes.filter((note) => typeof note === 'string'),
    ...writeNewFiles(files),
    ...nextSteps(firstTestPath(folder)),
  ];
}

function init(path: string, { system, starter }: InitFlags): string[] {
  if (!starter && isFile(path)) {
    const isUnderHere = !relative('.', path).startsWith('..') && !isAbsolute(relative('.', path));
    const folder = isUnderHere ? '.' : dirname(path);
    return startGameTest(namedGame(path, folder), folder);
  }
  const game = !starter && isFolder(path) ? findGame(path) : null;
  return game
    ? startGameTest(game, path)
    : [...writeNewFiles(starterFiles(system, path)), ...nextSteps(path)];
}

export const register: CommandModule['register'] = (program, terminal) => {
  program
    .command('init')
    .description('write a first test for the game in a folder, or else a starter project')
    .argument('[folder]', "where to write it, or the game's source or ROM", '.')
    .addOption(
      new Option('--system <system>', "the starter's console").choices(starterSystems()).default('sms'),
    )
    .option('--starter', 'write the starter project even beside a game')
    .action((path: string, flags: InitFlags) => {
      terminal.stdout.write(joinLines(init(path, flags).map(printable)));
    });
};
