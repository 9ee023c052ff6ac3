/** Makes the files of a game's first test: the script, the picture that it expects, and the types for an editor. */
import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import { framesRecording } from '../../../shared/recording.ts';
import { snapshotFile, type SuiteResult } from '../../../shared/results.ts';
import type { FileContent } from '../../program/whole-files.ts';
import { runFrames } from '../../runner/profiling/frame-run.ts';
import { createReplayer } from '../../runner/replay/create-replayer.ts';
import { encodeSnapshot } from '../../runner/requests/snapshots.ts';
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

function loadArguments({ path, includeFolders, defines }: FoundGame, testFolder: string): string {
  const folders = includeFolders.map((folder) => quoted(pathFrom(testFolder, folder)));
  const pairs = Object.entries(defines).map(([name, value]) => `${quoted(name)}: ${quoted(value)}`);
  const options = [
    ...(folders.length > 0 ? [`include: [${folders.join(', ')}]`] : []),
    ...(pairs.length > 0 ? [`defines: { ${pairs.join(', ')} }`] : []),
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

function refuseCrash({ fault }: SuiteResult, path: string): void {
  if (!fault) return;
  throw new UserError(
    `Nothing was written, because ${path} crashes in frame ${fault.frame}: ${fault.message}. ` +
      'Open it with "zester" to see why.',
  );
}

function jsonFile(path: string, value: object): FileContent {
  return { path, content: `${JSON.stringify(value, null, 2)}\n` };
}

/** An editor's files that are there already are left as they are. */
export function firstTestFiles(game: FoundGame, folder: string): FileContent[] {
  const testFolder = join(folder, 'tests');
  const projectFile = join(folder, PROJECT_FILE);
  const { program, buildCommand: command } = game;
  const recording = framesRecording({ region: 'ntsc' }, FRAMES);
  refuseCrash(runFrames(program, recording), game.path);
  const picture = encodeSnapshot(createReplayer(program, recording).screen());
  const editorFiles = [
    jsonFile(join(testFolder, 'tsconfig.json'), EDITOR_SETTINGS),
    { path: join(testFolder, TYPES_FILE), content: scriptTypes() },
  ];
  return [
    ...(command ? [jsonFile(projectFile, { build: { command, rom: pathFrom(folder, game.path) } })] : []),
    {
      path: firstTestPath(folder),
      content: scriptFor(command ? { ...game, path: projectFile } : game, testFolder),
    },
    { path: join(testFolder, snapshotFile(SNAPSHOT)), content: picture },
    ...editorFiles.filter(({ path }) => !existsSync(path)),
  ];
}
