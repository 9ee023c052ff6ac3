import { isUtf8 } from 'node:buffer';
import { existsSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { z } from 'zod';
import { UserError } from '../../shared/diagnostics.ts';
import { REGIONS } from '../../shared/systems.ts';
import { decodeText } from '../program/encoding.ts';
import { readUserFile, writeUserFile } from '../program/files.ts';
import type { Comparable } from './compare.ts';
import { testTitle } from './points.ts';
import { canonicalPath, suiteIdentity } from './suite-paths.ts';

/** Idle figures and a game's are optional fields of version 1, so that a Zester that does not know them still reads the file. */
const VERSION = 1;

const figure = z.number().min(0);
const header = z.object({ zesterBaseline: z.int().min(1) });
const gameFigures = z.object({
  frames: z.int().min(1),
  from: z.int().min(0),
  buttons: z.string().nullable(),
  cyclesPerFrame: z.number().positive(),
  load: z
    .object({
      frames: figure,
      work: figure,
      worst: z.object({ frame: figure, work: figure, dropped: z.boolean() }).nullable(),
      dropped: figure,
      loading: figure,
    })
    .nullable(),
  breakdown: z.string().optional(),
});
const suiteEntry = z.object({
  /** The suite's path is relative to the baseline file, and has forward slashes on every system. */
  file: z.string(),
  region: z.enum(REGIONS),
  cyclesPerLine: z.number().positive(),
  idleLabels: z.array(z.string()).optional(),
  game: gameFigures.optional(),
  tests: z.array(
    z
      .object({
        describe: z.string(),
        name: z.string(),
        status: z.enum(['passed', 'failed', 'skipped']),
        cycles: figure,
        idleCycles: figure.optional(),
        size: figure.optional(),
        fingerprint: figure.optional(),
      })
      .refine(({ cycles, idleCycles = 0 }) => idleCycles <= cycles, 'idleCycles is more than cycles'),
  ),
  routines: z.array(
    z.object({
      kind: z.enum(['routine', 'macro']),
      name: z.string(),
      calls: figure,
      min: figure,
      average: figure,
      max: figure,
      work: z.object({ min: figure, average: figure, max: figure }).optional(),
      size: figure.optional(),
    }),
  ),
});
const baselineFile = header.extend({
  suites: z
    .array(suiteEntry)
    .min(1)
    // Only one entry of a suite would be compared.
    .refine(
      (suites) => new Set(suites.map(({ file }) => file)).size === suites.length,
      'a suite is listed twice',
    ),
});

/** A baseline maps each suite's absolute path to its figures. */
export type Baseline = Map<string, Comparable>;

function parse(path: string): z.infer<typeof baselineFile> {
  const bytes = readUserFile(path);
  const text = decodeText(bytes);
  const refuse = (reason: string): never => {
    throw new UserError(
      `${path} is not a baseline file (${reason}). Fix or remove it, or name another file.`,
    );
  };
  // Read in a guessed code page, a name would no longer match its test, which would then escape the gate.
  const isUtf16 = bytes[0] >= 0xfe;
  if (!isUtf16 && !isUtf8(bytes)) refuse('it is not UTF-8');
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    refuse(
      /^<{7} /m.test(text) ? 'it has a merge conflict' : `it is not valid JSON: ${(error as Error).message}`,
    );
  }
  const version = header.safeParse(json).data?.zesterBaseline ?? refuse('it has no "zesterBaseline" field');
  if (version > VERSION)
    throw new UserError(`The baseline ${path} is from a newer version of Zester. Upgrade Zester to use it.`);
  const { data, error } = baselineFile.safeParse(json);
  return data ?? refuse(`${z.core.toDotPath(error.issues[0].path)}: ${error.issues[0].message}`);
}

function folderOf(path: string): string {
  return canonicalPath(dirname(path));
}

export function readBaseline(path: string): Baseline {
  return new Map(
    parse(path).suites.map(({ file, region, ...figures }) => [
      suiteIdentity(resolve(folderOf(path), file)),
      { ...figures, settings: { region } },
    ]),
  );
}

/** Leaves out line numbers, order by cost and needless checksums, which would clutter the diff of every edit. */
function entryOf(
  file: string,
  { settings, cyclesPerLine, idleLabels, game, tests, routines }: Comparable,
): z.infer<typeof suiteEntry> {
  const sameTitle = Map.groupBy(tests, testTitle);
  return suiteEntry.parse({
    file,
    region: settings.region,
    cyclesPerLine,
    idleLabels,
    game,
    tests: tests.map((test) =>
      sameTitle.get(testTitle(test))!.length > 1 ? test : { ...test, fingerprint: undefined },
    ),
    routines: routines.filter(({ isStale }) => !isStale).toSorted((a, b) => byCodeUnits(a.name, b.name)),
  });
}

function byCodeUnits(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

/** Adds or replaces these suites. The file's other suites stay while they exist; any other kind of file is refused. */
export function writeBaseline(path: string, suites: Baseline): void {
  const kept = existsSync(path) ? [...readBaseline(path)].filter(([suite]) => existsSync(suite)) : [];
  const entries = [...new Map([...kept, ...suites])]
    .map(([suite, run]) => entryOf(relative(folderOf(path), suite).replaceAll(sep, '/'), run))
    .sort((a, b) => byCodeUnits(a.file, b.file));
  writeUserFile(path, `${JSON.stringify({ zesterBaseline: VERSION, suites: entries }, null, 2)}\n`);
}
