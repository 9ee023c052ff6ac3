/**
 * `npm run bench -- assembler [SOURCE] [-I DIR] [-D NAME=VALUE]`, after `npm run build`.
 * Times the built command line beside `wla-z80` and `wlalink`, where those are on the PATH, taking turns with them.
 * With no source it uses a generated suite, and one ten times its size. It edits only a copy of the source.
 */
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { assembleSource } from '../../src/main/service/pipeline/load-program.ts';
import { writeGeneratedSuite } from './assembler/generated-suite.ts';
import {
  findWlaSetup,
  hasWla,
  peakMemory,
  ROOT,
  timeBuild,
  timeColdTest,
  timeReruns,
  timeWla,
} from './assembler/processes.ts';
import type { Job } from './assembler/processes.ts';
import { median, report, reportRatio, reportSkipped, type Target } from './measure.ts';

const RUNS = 7;
const GENERATED_TESTS = 500;
const HAS_TESTS = /^\s*(it|test)\s+"/m;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    include: { type: 'string', short: 'I', multiple: true, default: [] },
    define: { type: 'string', short: 'D', multiple: true, default: [] },
  },
});
const scratch = mkdtempSync(join(tmpdir(), 'zester-bench-'));

/** Copies every file that the build reads, each to its own absolute path under the scratch folder. */
function copyOf(source: string): { job: Job; testFile: string | undefined } {
  const includeFolders = values.include.map((folder) => resolve(folder));
  const defines = Object.fromEntries(
    values.define.map((text) => [text.split('=')[0], text.split('=')[1] ?? '']),
  );
  const moved = (path: string): string => join(scratch, 'copy', path.slice(parse(path).root.length));
  const files = assembleSource(source, { includeFolders, defines }).filesRead.filter(
    (path) => !path.startsWith(join(ROOT, 'resources/lib')),
  );
  for (const path of files) cpSync(path, moved(path));
  const flags = [
    ...includeFolders.flatMap((folder) => ['-I', moved(folder)]),
    ...values.define.flatMap((text) => ['-D', text]),
  ];
  const testFile = files.map(moved).findLast((path) => HAS_TESTS.test(readFileSync(path, 'latin1')));
  return { job: { source: moved(source), flags, scratch }, testFile };
}

/** Returns the time of a cold test. */
async function measure(source: string): Promise<number> {
  const { job, testFile } = copyOf(source);
  const [wla, build, cold]: number[][] = [[], [], []];
  const setup = hasWla && findWlaSetup(job);
  // Fills Node's compile cache, as any earlier use of Zester has.
  timeBuild(job);
  if (testFile) await timeColdTest(job);
  for (let run = 0; run < RUNS; run++) {
    if (setup) wla.push(timeWla(setup, scratch));
    build.push(timeBuild(job));
    if (testFile) cold.push(await timeColdTest(job));
  }
  const compare = (label: string, times: number[], target: Target): void => {
    report(label, median(times), 'ms');
    if (hasWla) reportRatio('  over WLA DX', median(times), median(wla), target);
  };
  if (hasWla) {
    report('wla-z80 and wlalink', median(wla), 'ms');
    const [theirs, ours] = ['wla.sms', 'zester.sms'].map((name) => readFileSync(join(scratch, name)));
    const differing = ours.filter((byte, offset) => byte !== theirs[offset]).length;
    report('Bytes that differ from its ROM', differing + Math.max(0, theirs.length - ours.length), '', {
      atMost: 0,
    });
  } else reportSkipped('wla-z80 and wlalink', 'not on the PATH');
  compare('zester build', build, { atMost: 1 });
  if (!testFile) return NaN;
  compare('zester test, process start to last verdict', cold, { atMost: 0.5 });
  report('  peak memory', peakMemory(job), 'MB', { atMost: 400 });
  compare('zester test --watch, save to last verdict', await timeReruns(job, testFile, RUNS), {
    atMost: 0.15,
  });
  return median(cold);
}

try {
  if (positionals.length > 0) await measure(resolve(positionals[0]));
  else {
    const cold = await measure(writeGeneratedSuite(join(scratch, 'small'), GENERATED_TESTS));
    const large = {
      source: writeGeneratedSuite(join(scratch, 'large'), GENERATED_TESTS * 10),
      flags: [],
      scratch,
    };
    const times = [await timeColdTest(large), await timeColdTest(large), await timeColdTest(large)];
    reportRatio('zester test of ten times the tests, over that', median(times), cold, { atMost: 12 });
    report('  peak memory', peakMemory(large), 'MB');
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
