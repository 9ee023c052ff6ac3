import { basename, dirname } from 'node:path';
import { expect, test } from 'vitest';
import { watchFrameWarnings } from '../../../../src/main/debug/warnings/frame-warnings.ts';
import { runFrames } from '../../../../src/main/runner/profiling/frame-run.ts';
import { loadProgram } from '../../../../src/main/service/pipeline/load-program.ts';
import { planFrames } from '../../../../src/main/service/pipeline/run-recording.ts';
import { runTests } from '../../../../src/main/service/pipeline/run-tests.ts';
import { bundledExamples } from '../../../../src/main/service/suites/examples.ts';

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
