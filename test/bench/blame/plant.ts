/** Plants bugs in a copy of a project, one at a time, and keeps the builds of those that its tests catch. */
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Program } from '../../../src/main/program/program.ts';
import { UserError } from '../../../src/shared/diagnostics.ts';
import type { Recording } from '../../../src/shared/recording.ts';
import type { SuiteResult } from '../../../src/shared/results.ts';
import { BUG_KINDS, bugsOfKind, type Bug } from './bug-kinds.ts';
import { harmlessEdits } from './harmless-edits.ts';
import { applyEdits, lineAfterEdits, type Edit, type SourceLine } from './source-lines.ts';

export interface Run {
  program: Program;
  recording: Recording;
  result: SuiteResult;
}

export interface Project {
  /** This is the suite in a copy of the project, whose files may be edited. */
  suitePath: string;
  /** Builds and tests what is on disk. */
  run(): Promise<Run>;
  /** These are the lines that may take a bug, in order of file and number. */
  linesUnderTest(passing: Run): SourceLine[];
}

export interface CaughtBug {
  bug: Bug;
  alone: Run;
  /** This has the harmless edits too, which move the guilty lines. */
  amongEdits: Run & { edits: Edit[]; guilty: number[] };
}

/** Harmless edits are drawn again, this many times at most, if they do not assemble or change a verdict. */
const MAX_DRAWS = 3;

/** Makes the edits on disk for as long as `work` takes. */
export async function withEdits<Result>(
  project: Project,
  edits: Edit[],
  work: () => Promise<Result>,
): Promise<Result> {
  const files = [...Map.groupBy(edits, ({ file }) => resolve(dirname(project.suitePath), file))].map(
    ([path, ofFile]) => ({
      path,
      ofFile,
      original: readFileSync(path, 'latin1'),
    }),
  );
  try {
    for (const { path, ofFile, original } of files)
      writeFileSync(path, applyEdits(original.replaceAll('\r\n', '\n'), ofFile), 'latin1');
    return await work();
  } finally {
    for (const { path, original } of files) writeFileSync(path, original, 'latin1');
  }
}

/** Returns null if the edited project does not assemble. */
async function runWith(project: Project, edits: Edit[]): Promise<Run | null> {
  try {
    return await withEdits(project, edits, project.run);
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}

const verdictsOf = ({ result }: Run): string => result.tests.map(({ status }) => status).join();

/** The kinds take turns. Within a kind, every line has one bug before any has a second. */
function* drawBugs(
  lines: SourceLine[],
  program: Program,
  shuffled: <Item>(items: Item[]) => Item[],
): Generator<Bug> {
  const inTurns = <Item>(lists: Item[][]): Item[] =>
    lists
      .flatMap((list) => list.map((item, turn) => ({ item, turn })))
      .sort((a, b) => a.turn - b.turn)
      .map(({ item }) => item);
  yield* inTurns(BUG_KINDS.map((kind) => inTurns(shuffled(bugsOfKind(kind, lines, program)).map(shuffled))));
}

/** `random` gives seeded numbers from 0 up to 1. */
export async function* plantBugs(
  project: Project,
  passing: Run,
  random: () => number,
): AsyncGenerator<CaughtBug> {
  const shuffled = <Item>(items: Item[]): Item[] =>
    items
      .map((item) => ({ item, order: random() }))
      .sort((a, b) => a.order - b.order)
      .map(({ item }) => item);
  const lines = project.linesUnderTest(passing);
  for (const bug of drawBugs(lines, passing.program, shuffled)) {
    const alone = await runWith(project, [bug]);
    if (!alone?.result.tests.some(({ failure }) => failure)) continue;
    for (let draw = 0; draw < MAX_DRAWS; draw++) {
      const edits = harmlessEdits(bug, lines, passing.program.system !== 'neogeo', shuffled);
      const run = await runWith(project, [bug, ...edits]);
      if (!run || verdictsOf(run) !== verdictsOf(alone)) continue;
      const inFile = edits.filter(({ file }) => file === bug.file);
      const guilty = bug.guilty.map((line) => lineAfterEdits(line, inFile));
      yield { bug, alone, amongEdits: { ...run, edits, guilty } };
      break;
    }
  }
}
