/**
 * `npm run bench -- blame [SUITE]` plants bugs in a copy of a project's source, and scores the suspects of each bug's first
 * failure. docs/suspects.md has the method. The default is the game tests of the bundled game.
 *
 *   --bugs N       the number of caught bugs to score (200)
 *   --seed N       the seed that draws them (2; the weights were tuned on 1)
 *   --only ROW     `alone` or `history`
 *   --cache DIR    keep the planted builds there, and use those that it has; one folder for each suite and seed
 *   --misses       print each bug whose line was not first
 */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { hasRun } from '../../src/shared/results.ts';
import { seededRandom } from '../support/seeded-random.ts';
import { BUG_KINDS } from './blame/bug-kinds.ts';
import { plantBugs, withEdits, type CaughtBug, type Project, type Run } from './blame/plant.ts';
import { copyProject } from './blame/projects.ts';
import { suspectsOf } from './blame/search.ts';
import { median, report, reportRatio } from './measure.ts';

const ROWS = {
  alone: { title: 'no history', first: 50, five: 80 },
  history: { title: 'a passing run and ten harmless edits', first: 95, five: 99 },
};
type Row = keyof typeof ROWS;
/** The work allowed for suspects is fixed, so its target is a share of the time of a suite as large as smslib's. */
const TESTS_IN_LARGE_SUITE = 500;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    bugs: { type: 'string', default: '200' },
    seed: { type: 'string', default: '2' },
    only: { type: 'string' },
    cache: { type: 'string' },
    misses: { type: 'boolean' },
  },
});
const original =
  positionals[0] ?? join(import.meta.dirname, '../../resources/examples/starfield/game.test.ts');
const wanted = Number(flags.bugs);
const rows = (Object.keys(ROWS) as Row[]).filter((row) => row === (flags.only ?? row));
if (rows.length === 0) throw new Error('--only takes "alone" or "history".');

async function* caughtBugs(project: Project, passing: Run): AsyncGenerator<CaughtBug> {
  const cached = (index: number): string => join(flags.cache!, `${index}.bin`);
  if (flags.cache && existsSync(cached(wanted - 1))) {
    for (let index = 0; index < wanted; index++) yield deserialize(readFileSync(cached(index))) as CaughtBug;
    return;
  }
  if (flags.cache) mkdirSync(flags.cache, { recursive: true });
  const { bits } = seededRandom(Number(flags.seed));
  let count = 0;
  for await (const caught of plantBugs(project, passing, () => bits(30) / 2 ** 30)) {
    if (flags.cache) writeFileSync(cached(count), serialize(caught));
    yield caught;
    if (++count === wanted) return;
  }
}

/** Returns the place of the guilty line among the first failure's suspects, from 1, and how many failures have none. */
async function score(project: Project, passing: Run, { bug, alone, amongEdits }: CaughtBug, row: Row) {
  const [run, guilty] = row === 'alone' ? [alone, bug.guilty] : [amongEdits, amongEdits.guilty];
  const search = () => suspectsOf(project.suitePath, run, row === 'history' ? passing : undefined);
  // A script builds its game again from the disk.
  const suspects = await (run.recording.source === 'game'
    ? withEdits(project, row === 'alone' ? [bug] : [bug, ...amongEdits.edits], search)
    : search());
  const { tests } = run.result;
  const failed = [...tests.keys()].filter((test) => tests[test].failure);
  const index = (suspects.get(failed[0]) ?? []).findIndex(
    ({ location }) => location?.file === bug.file && guilty.includes(location.line),
  );
  if (flags.misses && index !== 0)
    console.log(`  ${row}: ${index + 1 || 'none'}, ${bug.kind}, ${bug.file} ${JSON.stringify(bug.lines)}`);
  const empty = failed.filter((test) => hasRun(tests[test]) && !suspects.get(test)?.length).length;
  return { kind: bug.kind, rank: index < 0 ? Infinity : index + 1, empty };
}

function reportRow(row: Row, scores: Awaited<ReturnType<typeof score>>[]): void {
  const percent = (some: typeof scores, places: number): number =>
    (100 * some.filter(({ rank }) => rank <= places).length) / some.length;
  console.log(`\n  With ${ROWS[row].title}: bugs, first, in the first five`);
  for (const { name, isUndoneByMutate } of BUG_KINDS) {
    const some = scores.filter(({ kind }) => kind === name);
    const rates = some.length > 0 ? [1, 5].map((places) => `${Math.round(percent(some, places))}%`) : [];
    const columns = [String(some.length), ...rates].map((text) => text.padStart(6));
    console.log(
      `    ${`${name}${isUndoneByMutate ? '' : ' (beyond mutate)'}`.padEnd(40)}${columns.join('')}`,
    );
  }
  report('first', percent(scores, 1), '%', { atLeast: ROWS[row].first });
  report('in the first five', percent(scores, 5), '%', { atLeast: ROWS[row].five });
  const empty = scores.reduce((total, each) => total + each.empty, 0);
  report('failures with no suspect', empty, '', { atMost: 0 });
}

function coldTime({ suitePath }: Project, part: 'run' | 'suspects'): number {
  const script = join(import.meta.dirname, 'blame/cold-times.ts');
  const measure = (): number =>
    JSON.parse(execFileSync(process.execPath, [script, suitePath], { encoding: 'utf8' }))[part];
  return median([measure(), measure(), measure()]);
}

const folder = mkdtempSync(join(tmpdir(), 'zester-blame-'));
try {
  const project = await copyProject(original, folder);
  const passing = await project.run();
  if (passing.result.tests.some(({ failure }) => failure)) throw new Error('The suite must pass as it is.');
  const scores: Record<Row, Awaited<ReturnType<typeof score>>[]> = { alone: [], history: [] };
  let widest: { bug: CaughtBug['bug']; failures: number } | undefined;
  for await (const caught of caughtBugs(project, passing)) {
    for (const row of rows) scores[row].push(await score(project, passing, caught, row));
    const failures = caught.alone.result.tests.filter(({ failure }) => failure?.kind === 'assertion').length;
    if (failures > (widest?.failures ?? -1)) widest = { bug: caught.bug, failures };
  }
  report('bugs caught', scores[rows[0]].length, '', { atLeast: wanted });
  for (const row of rows) reportRow(row, scores[row]);

  if (widest) {
    const run = coldTime(project, 'run');
    const suspects = await withEdits(project, [widest.bug], async () => coldTime(project, 'suspects'));
    console.log();
    report('a cold run that passes', run, 'ms');
    report(`suspects for ${widest.failures} failed assertions, cold`, suspects, 'ms');
    const isLarge = passing.result.tests.length >= TESTS_IN_LARGE_SUITE;
    reportRatio('suspects over the run', suspects, run, isLarge ? { atMost: 0.5 } : undefined);
  }
} finally {
  rmSync(folder, { recursive: true });
}
