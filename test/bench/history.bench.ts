/**
 * `npm run bench -- history [SUITE]`: queries over 1,000 stored runs, and what one more run adds to the file.
 *
 * The suite is generated, with 500 tests of 100 routines, unless one is named. It is built and run for real, and then
 * stored 1,000 times with different figures and a different source, so that no two runs share a result. Queries are
 * timed as the window makes them: through the service and its worker, opening the file each time.
 */
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { History, type NewRun } from '../../src/main/history/history.ts';
import { defaultHistoryPath } from '../../src/main/service/paths.ts';
import { loadProgram } from '../../src/main/service/pipeline/load-program.ts';
import { runTests } from '../../src/main/service/pipeline/run-tests.ts';
import { createService } from '../../src/main/service/service.ts';
import { median, report, wallTime } from './measure.ts';

const RUNS = 1000;
const ROUTINES = 100;
const TESTS_PER_ROUTINE = 5;
const REPEATS = 9;

function generateSuite(path: string): string {
  const tests: string[] = [];
  const routines: string[] = [];
  for (let routine = 0; routine < ROUTINES; routine++) {
    // Each calls the one before, in chains of up to five.
    const depth = routine % 5;
    const callee = depth > 0 ? `call step${routine - 1}` : '';
    routines.push(`step${routine}:\n ld b, ${routine + 1}\n-: djnz -\n ${callee}\n inc a\n ret`);
    tests.push(`describe "step${routine}"`);
    for (let input = 0; input < TESTS_PER_ROUTINE; input++)
      tests.push(
        `it "counts on from ${input}"\n ld a, ${input}\n call step${routine}\n expect.a.toBe ${input + depth + 1}`,
      );
  }
  const lines = [
    '.include "zest.asm"',
    '.section "tests" appendto zest.suite',
    ...tests,
    '.ends',
    '.section "steps" free',
    ...routines,
    '.ends',
  ];
  writeFileSync(path, lines.join('\n'));
  return path;
}

/** As after an edit that moves the cost of every test and routine. */
function edited({ suitePath, program, result }: NewRun, edit: number): NewRun {
  const source = { path: 'edited.asm', text: `; edit ${edit}\n`, includedBy: -1 };
  return {
    suitePath,
    program: { ...program, sources: [...program.sources, source] },
    result: {
      ...result,
      tests: result.tests.map((test) => ({ ...test, cycles: test.cycles + edit })),
      routines: result.routines.map((routine) => ({
        ...routine,
        average: routine.average + edit,
        work: routine.work && { ...routine.work, average: routine.work.average + edit },
      })),
    },
  };
}

/** Closing folds the log into the file, so its size is then all that is stored. */
function store(file: string, count: number, runOf: (index: number) => NewRun) {
  const sizeBefore = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  const history = new History(file);
  const times = Array.from({ length: count }, (_, index) => wallTime(() => history.saveRun(runOf(index))));
  history.close();
  return { milliseconds: median(times), kilobytes: (statSync(file).size - sizeBefore) / count / 1000 };
}

async function reportQuery(label: string, ask: () => Promise<unknown[]>): Promise<void> {
  const times: number[] = [];
  let rows = 0;
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const start = performance.now();
    rows = (await ask()).length;
    times.push(performance.now() - start);
  }
  report(`${label} (${rows} rows)`, median(times), 'ms', { atMost: 100 });
}

const dataFolder = mkdtempSync(join(tmpdir(), 'zester-bench-'));
const service = createService({ dataFolder });
try {
  const suitePath = process.argv[2] ? resolve(process.argv[2]) : generateSuite(join(dataFolder, 'suite.asm'));
  const { program } = loadProgram(suitePath);
  const run = { suitePath, program, result: runTests(program, { region: 'ntsc' }) };
  const file = defaultHistoryPath(dataFolder);

  report(`first run, ${run.result.tests.length} tests`, store(file, 1, () => run).kilobytes, 'KB');
  const edits = store(file, RUNS - 1, (index) => edited(run, index + 1));
  report('storing a run', edits.milliseconds, 'ms');

  await service.call('suite.open', { path: suitePath });
  await reportQuery('list', () => service.call('history.list', {}));
  await reportQuery(
    'comparison',
    async () => (await service.call('history.compare', { before: 1, after: RUNS })).tests,
  );
  await reportQuery('trend of the suite', () =>
    service.call('history.trend', { id: RUNS, subject: { kind: 'suite' } }),
  );
  for (const kind of run.result.routines.length > 0 ? (['test', 'routine'] as const) : (['test'] as const))
    await reportQuery(`trend of a ${kind}`, () =>
      service.call('history.trend', { id: RUNS, subject: { kind, index: 0 } }),
    );

  const unchanged = store(file, 100, () => run);
  const newFigures = store(file, 20, (index) => ({ ...edited(run, RUNS + index), program }));
  report('one more run, same Program', unchanged.kilobytes, 'KB', { atMost: 100 });
  report('one more run, same Program, every figure different', newFigures.kilobytes, 'KB', { atMost: 100 });
} finally {
  await service.close();
  rmSync(dataFolder, { recursive: true, force: true });
}
