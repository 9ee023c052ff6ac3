import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import expected from '../../cases/expected.json' with { type: 'json' };
import { zester, zesterTest } from '../../support/cli.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const CASES = join(import.meta.dirname, '../../cases');

async function suiteOf(folder: string, file: string) {
  return JSON.parse((await zesterTest(folder, file, '--reporter', 'json')).stdout).suites[0];
}

describe.each(Object.entries(expected))('%s', (file, wanted) => {
  test('gives its expected results', async () => {
    const { tests, routines } = await suiteOf(CASES, file);
    expect(tests).toMatchObject(wanted.tests);
    const byName = Object.fromEntries(routines.map((routine) => [routine.name, routine]));
    expect(byName).toMatchObject('routines' in wanted ? wanted.routines : {});
  });

  test('gives the same verdicts and cycles as a ROM with its .sym', async () => {
    const folder = temporaryFolder();
    await zester(['build', join(CASES, file), '-o', join(folder, 'suite.sms')]);
    const figures = ({ tests }) =>
      tests.map(({ name, status, cycles, failure }) => [
        name,
        status,
        cycles,
        failure?.kind,
        failure?.location.line,
      ]);
    expect(figures(await suiteOf(folder, 'suite.sms'))).toEqual(figures(await suiteOf(CASES, file)));
  });
});
