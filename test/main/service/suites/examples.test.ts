import { basename, dirname } from 'node:path';
import { expect, test } from 'vitest';
import { loadProgram } from '../../../../src/main/service/pipeline/load-program.ts';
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
