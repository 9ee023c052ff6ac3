import { readFileSync } from 'node:fs';
import { defaultHistoryPath } from '../../src/main/service/paths.ts';
import { openHistory } from '../support/history.ts';
import { sampleProgram, sampleResult, testWithoutIdle, waitingTest } from '../support/sample-runs.ts';
import { accessibilityProblems } from './support/accessibility.ts';
import { expect, test, textsOf } from './support/app.ts';
import { historyOf } from './support/history.ts';

test('a saving is marked in its own test alone, and a test that did not run is listed', async ({
  openApp,
  workspace,
}) => {
  const suite = workspace.copy('test/cases/verdicts/halt.asm', 'halt.asm');
  const source = readFileSync(suite, 'utf8');
  const { page } = await openApp(suite);
  const { region, footer, test, runs, changes } = historyOf(page);
  await footer('Run 1').waitFor();

  workspace.write('halt.asm', source.replace('ROUNDS 200', 'ROUNDS 100'));
  await textsOf(footer('Run 2 against run 1')).toEqual(['Run 2 against run 1 -1,300 cycles']);
  await textsOf(test('spins').getByTitle('since run 1')).toEqual(['-1,300']);
  expect(await test('naps').getByTitle('since run').count()).toBe(0);

  await footer('Run 2').click();
  await textsOf(region('Comparison')).toEqual([
    expect.stringMatching(/cycles of work \(-1,300,.*Idle cycles are not counted/),
  ]);
  expect(await changes.filter({ hasText: 'nap' }).count()).toBe(0);
  await textsOf(runs.first()).toEqual([expect.stringMatching(/^Run 2 1,3\d\d .* [\d,]+ idle · 2 passed$/)]);

  workspace.write('halt.asm', source.replace('it "naps"', 'it.only "naps"'));
  await textsOf(footer('Run 3 against run 2')).toEqual(['Run 3 against run 2 1 not run']);
  await textsOf(changes).toEqual(
    expect.arrayContaining(['1 test passed before and did not run', expect.stringMatching(/^spins timing/)]),
  );
  expect(await accessibilityProblems(page)).toEqual([]);
});

test('runs without idle figures are kept off the trend of work', async ({ openApp, workspace }) => {
  const suitePath = workspace.copy('test/cases/verdicts/halt.asm', 'halt.asm');
  const history = openHistory(defaultHistoryPath(workspace.dataFolder));
  const stored = [
    testWithoutIdle('naps', 9000),
    testWithoutIdle('naps', 9100),
    waitingTest('naps', 400, 8700),
    waitingTest('naps', 300, 8800),
  ];
  for (const one of stored)
    history.saveRun({ suitePath, program: sampleProgram(), result: sampleResult([one]) });
  const { page } = await openApp(suitePath);
  const { region, footer, runs, changes } = historyOf(page);
  await footer('Run 5').click();

  await runs.filter({ hasText: 'Run 4' }).click();
  await textsOf(changes.last()).toEqual(['naps double 400 → 300 -100 -25.0% -0.44 8,700 → 8,800']);
  await region('Trend').getByRole('img', { name: 'over 3 runs, from 400' }).waitFor();
  await region('Trend').getByText('Not drawn: 2 runs without idle figures').waitFor();

  await runs.filter({ hasText: 'Run 3' }).click();
  await textsOf(changes).toEqual([
    expect.anything(),
    '1 test whose work cannot be compared',
    'naps double 400 8,700',
  ]);

  await runs.filter({ hasText: 'Run 2' }).click();
  await region('Trend').getByRole('img', { name: 'over 2 runs, from 9,000 to 9,100 cycles' }).waitFor();
  await region('Trend').getByText('waiting included').waitFor();
});
