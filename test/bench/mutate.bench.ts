/**
 * `npm run bench -- mutate [SUITE]`: one `zester mutate --json` from the sources, process start to exit, on all cores.
 * The peer is the plain way, every test for each mutant on one thread: the median of five warm runs of the suite, in
 * CPU time, times the mutants. That leaves out assembling each one, and stopping at the first failure.
 */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { SuiteRun } from '../../src/main/runner/suite-run.ts';
import { Suite } from '../../src/main/runner/suite.ts';
import { loadProgram } from '../../src/main/service/pipeline/load-program.ts';
import { countMutants, type MutationReport } from '../../src/shared/mutation.ts';
import { cpuTime, medianOf, report, reportRatio, wallTime } from './measure.ts';

const root = join(import.meta.dirname, '../..');
const suitePath = process.argv[2] ?? join(root, 'resources/examples/sms-game/suite.asm');

let output = '';
const milliseconds = wallTime(() => {
  const args = [join(root, 'src/main/cli/main.ts'), 'mutate', suitePath, '--json'];
  output = execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: Infinity });
});
const { mutants } = JSON.parse(output) as MutationReport;

const suite = new Suite(loadProgram(suitePath).program, { region: 'ntsc' });
const runWhole = (): number => cpuTime(() => new SuiteRun(suite).finish());
runWhole();

report('mutants', mutants.length, '');
report('survivors', countMutants(mutants).survived, '');
report('zester mutate', milliseconds / 1000, 's', { atMost: 60 });
reportRatio('over every test for each mutant', milliseconds, medianOf(5, runWhole) * mutants.length);
