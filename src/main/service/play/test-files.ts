/** Names and writes the files of a test that is saved from play. No file that exists is ever replaced. */
import { closeSync, lstatSync, mkdirSync, openSync, rmSync, writeFileSync, type Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { TestDraft } from '../../../shared/api/play.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import { snapshotFile } from '../../../shared/results.ts';
import { fileError } from '../../program/files.ts';
import type { FileContent } from '../../program/whole-files.ts';
import type { PlayOutcome } from './play-outcome.ts';
import { needsInputFile, testScript } from './test-script.ts';

/** Letters take up to four bytes each, and a file's name holds 255. */
const MAX_STEM_LETTERS = 48;
/** Windows takes these names for devices, whatever extension follows. */
const DEVICE_NAME = /^(con|prn|aux|nul|(com|lpt)\d)$/;

export interface TestFiles {
  draft: TestDraft;
  /** The script comes last, so that a watcher never runs it without the others. */
  contents: FileContent[];
  assertions: number;
}

/** Undefined for whatever cannot be reached, which the write then reports. A link is not followed. */
function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(path);
  } catch {
    return undefined;
  }
}

/** Turns `Walks to the door!` into `walks-to-the-door`, which is safe as the name of a file and of a snapshot. */
function stemOf(testName: string): string {
  const words = testName.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['play'];
  const stem = [...words.join('-')].slice(0, MAX_STEM_LETTERS).join('').replace(/-$/, '');
  return DEVICE_NAME.test(stem) ? `${stem}-play` : stem;
}

function filesNamed(stem: string): Record<'script' | 'input' | 'snapshot', string> {
  return { script: `${stem}.test.ts`, input: `${stem}.input`, snapshot: snapshotFile(stem) };
}

function freeStem(folder: string, wanted: string): string {
  for (let number = 1; ; number++) {
    const stem = number === 1 ? wanted : `${wanted}-${number}`;
    if (!Object.values(filesNamed(stem)).some((file) => entryAt(join(folder, file)))) return stem;
  }
}

export function planTestFiles(gamePath: string, testName: string, outcome: PlayOutcome): TestFiles {
  const folder = dirname(gamePath);
  const stem = freeStem(folder, stemOf(testName));
  const files = filesNamed(stem);
  const inputFile = needsInputFile(outcome.input) ? files.input : undefined;
  const script = testScript({ test: testName, game: basename(gamePath), inputFile, snapshot: stem }, outcome);

  const contents = new Map<string, FileContent['content']>([[files.script, script]]);
  if (inputFile) contents.set(inputFile, outcome.input);
  if (outcome.screen) contents.set(files.snapshot, outcome.screen);
  const { unreadable, readings, screen } = outcome;
  return {
    draft: { path: join(folder, files.script), script, files: [...contents.keys()], unreadable },
    contents: [...contents].map(([file, content]) => ({ path: join(folder, file), content })).reverse(),
    assertions: readings.length + (screen ? 1 : 0),
  };
}

/** Writes all of the files or none. Each is opened exclusively, so one that has appeared since the plan is safe too. */
export function writeTestFiles({ draft, contents, assertions }: TestFiles): void {
  if (assertions === 0)
    throw new UserError('That test would check nothing. Add a watch, or check the screen.');
  const link = contents
    .map(({ path }) => dirname(path))
    .find((folder) => folder !== dirname(draft.path) && entryAt(folder)?.isSymbolicLink());
  if (link) throw new UserError(`Nothing was written: ${link} is a link, which may lead out of the project.`);

  const created: string[] = [];
  for (const { path, content } of contents) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      const descriptor = openSync(path, 'wx');
      created.push(path);
      try {
        writeFileSync(descriptor, content);
      } finally {
        closeSync(descriptor);
      }
    } catch (error) {
      for (const each of created) rmSync(each, { force: true });
      throw fileError('write', path, error);
    }
  }
}
