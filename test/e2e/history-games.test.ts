import { readFileSync } from 'node:fs';
import { defaultHistoryPath } from '../../src/main/service/paths.ts';
import { loadProgram } from '../../src/main/service/pipeline/load-program.ts';
import { planRecording, runRecording } from '../../src/main/service/pipeline/run-recording.ts';
import type { RunSettings } from '../../src/shared/results.ts';
import { openHistory } from '../support/history.ts';
import { accessibilityProblems } from './support/accessibility.ts';
import { expect, test, textsOf, type Workspace } from './support/app.ts';
import { historyOf } from './support/history.ts';

/** Stores a run of the walker for each edit of its source, and returns its path. */
function storeWalks(
  workspace: Workspace,
  runs: { edit?: [string, string]; settings?: Partial<RunSettings> }[],
) {
  const suitePath = workspace.copy('test/cases/game/walker.asm', 'walker.asm');
  const source = readFileSync(suitePath, 'utf8');
  const input = readFileSync(workspace.copy('test/cases/game/walk.input', 'walk.input'), 'utf8');
  const history = openHistory(defaultHistoryPath(workspace.dataFolder));
  for (const { edit, settings } of runs) {
    const { program } = loadProgram(workspace.write('walker.asm', edit ? source.replace(...edit) : source));
    const recording = planRecording(program, { region: 'ntsc', input, ...settings });
    history.saveRun({ suitePath, program, recording, result: runRecording(program, recording) });
  }
  return suitePath;
}

test('runs of a game are compared by their frames, and only if they are alike', async ({
  openApp,
  workspace,
}) => {
  const { page } = await openApp(storeWalks(workspace, [{ edit: ['ld bc, 3000', 'ld bc, 1000'] }, {}]));
  const { region, goTo, runs } = historyOf(page);
  const frames = page.getByRole('table', { name: 'Frames' }).getByRole('row');
  await page.getByText('Ran 600 frames').waitFor();
  await goTo('History');
  await region('Comparison')
    .getByText('not alike, so their figures are not compared: they last 60 and 600')
    .waitFor();
  await textsOf(frames.nth(3)).toEqual(['frames dropped 1 0']);

  await runs.filter({ hasText: 'Run 2' }).click();
  await textsOf(frames.nth(3)).toEqual(['frames dropped 0 1 +1']);
  await textsOf(frames.nth(2)).toEqual([
    expect.stringMatching(/^worst frame \(32\) 26,\d{3} 59,\d{3} \+3\d,\d{3} /),
  ]);
  await textsOf(runs.nth(1)).toEqual([expect.stringMatching(/a frame .* 60 frames · 1 dropped$/)]);
  await region('Trend').getByRole('img', { name: 'Work per frame over 2 runs' }).waitFor();
  expect(await accessibilityProblems(page)).toEqual([]);
});

test('the timeline of a long stored run fills in to its end', async ({ openApp, workspace }) => {
  const input = '10\n2 button1\n2900\n20 right\n68\n';
  const { page } = await openApp(storeWalks(workspace, [{ settings: { input } }]));
  const { goTo, runs } = historyOf(page);
  await page.getByText('Ran 600 frames').waitFor();
  await goTo('History');
  await runs.filter({ hasText: 'Run 1' }).dblclick();
  await page.getByText('The first 3,000 frames').waitFor();
  await page.keyboard.press('Alt+Shift+T');
  // The walker makes a sound only as it walks, which is in the last hundred frames.
  await textsOf(page.getByRole('list', { name: 'Lanes' }).getByRole('listitem')).toContainEqual(
    expect.stringMatching(/PSG/),
  );
  await page.locator('.lanes[aria-busy=false]').waitFor();
});
