import { cpSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { watchFrameWarnings } from '../../../../src/main/debug/warnings/frame-warnings.ts';
import { runFrames } from '../../../../src/main/runner/profiling/frame-run.ts';
import { loadProgram } from '../../../../src/main/service/pipeline/load-program.ts';
import { planFrames } from '../../../../src/main/service/pipeline/run-recording.ts';
import { runTests } from '../../../../src/main/service/pipeline/run-tests.ts';
import { bundledExamples } from '../../../../src/main/service/suites/examples.ts';
import { runJson } from '../../../support/game-tests.ts';
import { temporaryFolder, writeFileIn } from '../../../support/temporary-folder.ts';

function testsOf(folder: string) {
  const { path } = bundledExamples().find((example) => basename(dirname(example.path)) === folder)!;
  return runTests(loadProgram(path).program, { region: 'ntsc' }).tests;
}

test.each([
  ['sms-game', 23],
  ['neogeo-hello', 10],
])('%s passes its %i tests with no warning', (folder, count) => {
  expect(testsOf(folder).map(({ status, warnings }) => [status, warnings])).toEqual(
    Array(count).fill(['passed', []]),
  );
});

test('sms-bugs has a failure of each kind', () => {
  const kinds = testsOf('sms-bugs').flatMap(({ failure }) =>
    failure?.clobbers ? 'clobber' : (failure?.kind ?? []),
  );
  expect(kinds.sort()).toEqual(['assertion', 'clobber', 'overwrite', 'timeout']);
});

test('starfield drops one frame for each press of button 2, and no other', () => {
  const { program } = loadProgram(bundledExamples().find(({ playable }) => playable)!.path);
  const input = '20\n70 right+up+button1\n10 button2\n100 left+down\n1 button2\n10';
  const { perFrame, warnings } = runFrames(
    program,
    planFrames(program, { region: 'ntsc', input }),
    watchFrameWarnings,
  );
  expect(perFrame.filter(({ status }) => status === 'dropped').map(({ frame }) => frame)).toEqual([90, 200]);
  expect(warnings).toEqual([]);
});

test("starfield's tests find its three bugs and nothing else, and pass once those are mended", async () => {
  const cwd = temporaryFolder();
  cpSync(dirname(bundledExamples().find(({ playable }) => playable)!.path), cwd, { recursive: true });
  const tests = (await runJson(cwd, '.')).suites.flatMap((suite) => suite.tests);
  expect(tests).toHaveLength(31);
  expect(tests.flatMap(({ warnings }) => warnings)).toEqual([]);
  expect(tests.flatMap(({ failure }) => failure ?? [])).toMatchObject([
    { input: { a: 0, b: 248 }, failedCases: 72 },
    { interruptedAt: { file: 'src/fuel.asm' }, failedCases: 6 },
    { expected: 0, actual: 1 },
  ]);

  const mend = (file: string, from: string | RegExp, to: string) =>
    writeFileIn(cwd, file, readFileSync(join(cwd, file), 'utf8').replace(from, to));
  mend('src/pod.asm', /add a, REACH\n.*/, 'jr nc, +\n neg\n+: cp REACH + 1');
  mend('src/fuel.asm', /refuel:([^]*)ret/, 'refuel: di$1ei\n ret');
  mend('src/stars.asm', 'call sortStars', '');
  expect((await runJson(cwd, 'bugs.test.ts')).code).toBe(0);
});
