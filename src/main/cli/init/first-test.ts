/** Makes the files of a game's first test: the script, the picture that it expects, and the types for an editor. */
import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { snapshotFile } from '../../../shared/results.ts';
import type { FileContent } from '../../program/whole-files.ts';
import { encodeSnapshot } from '../../runner/requests/snapshots.ts';
import { firstScreen } from '../../service/project/first-screen.ts';
import { PROJECT_FILE } from '../../service/project/project-file.ts';
import { scriptTypes } from '../../service/scripts/script-types.ts';
import type { FoundGame } from './find-game.ts';

/** Most games have something on the screen after three seconds. */
const FRAMES = 180;
const SNAPSHOT = 'first-screen';
const TYPES_FILE = 'zester.d.ts';

const EDITOR_SETTINGS = {
  compilerOptions: {
    target: 'es2023',
    module: 'preserve',
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    paths: { zester: [`./${TYPES_FILE}`] },
  },
};

export function firstTestPath(folder: string): string {
  return join(folder, 'tests', 'game.test.ts');
}

function pathFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll('\\', '/') || '.';
}

function quoted(text: string): string {
  return /^[\w ./@+-]*$/.test(text) ? `'${text}'` : JSON.stringify(text);
}

function loadArguments({ path, includeFolders, defines, system }: FoundGame, testFolder: string): string {
  const folders = includeFolders.map((folder) => quoted(pathFrom(testFolder, folder)));
  const pairs = Object.entries(defines).map(([name, value]) => `${quoted(name)}: ${quoted(value)}`);
  const options = [
    ...(folders.length > 0 ? [`include: [${folders.join(', ')}]`] : []),
    ...(pairs.length > 0 ? [`defines: { ${pairs.join(', ')} }`] : []),
    ...(system ? [`system: ${quoted(system)}`] : []),
  ];
  return quoted(pathFrom(testFolder, path)) + (options.length > 0 ? `, { ${options.join(', ')} }` : '');
}

function scriptFor(game: FoundGame, testFolder: string): string {
  const register = game.program.system === 'neogeo' ? 'd0' : 'a';
  return `import { expect, it, load } from 'zester';

// Each test finds the game just switched on.
const game = load(${loadArguments(game, testFolder)});

// When the picture changes on purpose, run "zester test --update-snapshots".
it('shows its first screen', () => {
  game.frames(${FRAMES});
  expect(game.screen()).toMatchSnapshot('${SNAPSHOT}');
});

// Put your own labels into these two, and take away their ".skip".
it.skip('moves the player', () => {
  game.frames(${FRAMES});
  const before = game.byte('playerX');
  game.hold('right', 30);
  expect(game.byte('playerX')).toBeGreaterThan(before);
});

it.skip('doubles a number', () => {
  expect(game.call('double', { ${register}: 21 }).${register}).toBe(42);
});
`;
}

function jsonFile(path: string, value: object): FileContent {
  return { path, content: `${JSON.stringify(value, null, 2)}\n` };
}

/** An editor's files that are there already are left as they are. A game that crashes gets its test, to show why. */
export function firstTest(game: FoundGame, folder: string): { files: FileContent[]; crash?: string } {
  const testFolder = join(folder, 'tests');
  const projectFile = join(folder, PROJECT_FILE);
  const { program, buildCommand: command } = game;
  const screen = firstScreen(program, FRAMES);
  const editorFiles = [
    jsonFile(join(testFolder, 'tsconfig.json'), EDITOR_SETTINGS),
    { path: join(testFolder, TYPES_FILE), content: scriptTypes() },
  ];
  const snapshotPath = join(testFolder, snapshotFile(SNAPSHOT));
  const files = [
    ...(command ? [jsonFile(projectFile, { build: { command, rom: pathFrom(folder, game.path) } })] : []),
    {
      path: firstTestPath(folder),
      content: scriptFor(command ? { ...game, path: projectFile } : game, testFolder),
    },
    ...('picture' in screen ? [{ path: snapshotPath, content: encodeSnapshot(screen.picture) }] : []),
    ...editorFiles.filter(({ path }) => !existsSync(path)),
  ];
  return { files, ...('crash' in screen && screen) };
}
