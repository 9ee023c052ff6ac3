import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test, textsOf } from './support/app.ts';
import { debuggerOf } from './support/debugger.ts';
import { markedLines, testRow } from './support/window.ts';

/** A line, and registers before it runs. A `.` stands for any digit. */
type Stop = [line: string, registers: Record<string, string>];

interface Failure {
  name: string;
  guilty: Stop;
  /** One step back, and what that step costs. */
  before: Stop;
  cycles?: number;
  /** One step on, where the test goes on. */
  after?: Stop;
}

async function checkFailure(page: Page, { name, guilty, before, cycles, after }: Failure) {
  const { standsAt, registers, press, cost } = debuggerOf(page);
  async function expectStop([line, values]: Stop) {
    await standsAt(line);
    await registers(...Object.keys(values)).toEqual(
      Object.values(values).map((digits) => expect.stringMatching(`^\\$${digits}$`)),
    );
  }
  await testRow(page, name).click();
  await expectStop(guilty);
  await expect
    .poll(() => markedLines(page))
    .toContainEqual(expect.stringContaining(guilty[0].replace('-: ', '')));

  await press('Alt+F11');
  await expectStop(before);
  if (cycles) await cost().toEqual([expect.stringMatching(`^−${cycles} cycles`)]);
  await press('F11');
  if (cycles) await cost().toEqual([expect.stringMatching(`^\\+${cycles} cycles`)]);
  else await press('Alt+KeyG');
  await expectStop(guilty);
  if (!after) return;
  await press('F11');
  await expectStop(after);
  await press('Alt+KeyG');
  await expectStop(guilty);
}

const CASES: Record<string, Failure[]> = {
  'keeps-going.asm': [
    {
      name: 'has a wrong expectation',
      guilty: ['add a, a', { af: '03..' }],
      before: ['call double', { af: '03..' }],
      cycles: 17,
      after: ['ret', { af: '0600' }],
    },
    {
      name: 'clobbers B',
      guilty: ['ld b, a', { af: '6B..', bc: '4759' }],
      before: ['call triple', { bc: '4759' }],
      cycles: 17,
      after: ['add a, a', { bc: '6B59' }],
    },
    {
      name: 'never returns',
      guilty: ['jr spin', { sp: 'DFEC' }],
      before: ['jr spin', { sp: 'DFEC' }],
      cycles: 12,
    },
  ],
  'interrupts-off.asm': [
    {
      name: 'loops for ever',
      guilty: ['-: jr -', { iff1: '0' }],
      before: ['-: jr -', { iff1: '0' }],
      cycles: 12,
    },
    { name: 'halts for ever', guilty: ['halt', { iff1: '0' }], before: ['di', { iff1: '1' }], cycles: 4 },
  ],
  'zeroed-state.asm': [
    {
      name: 'wipes the state of the runner',
      guilty: ['ld (hl), 0', { hl: 'C000', de: 'C001', bc: '00FF' }],
      before: ['ld bc, $00ff', { hl: 'C000', bc: '(?!00FF)....' }],
      cycles: 10,
    },
  ],
};

for (const [file, failures] of Object.entries(CASES)) {
  test(`each failure of ${file} opens on its guilty line`, async ({ openApp, workspace }) => {
    const { page } = await openApp(workspace.copy(`test/cases/${file}`, file));
    await textsOf(page.locator('footer [role=status]')).toEqual([
      expect.stringMatching(`^${failures.length} of `),
    ]);
    for (const failure of failures) await checkFailure(page, failure);
  });
}

const BUGS: Failure[] = [
  {
    name: 'reaches 100,000',
    guilty: ['adc a, 0', { af: '0955', hl: 'C002' }],
    before: ['ld a, (hl)', { af: '0055' }],
    cycles: 7,
    after: ['ld (hl), a', { af: '0A08' }],
  },
  {
    name: 'changes only the flags',
    guilty: ['pop de', { de: '0000', sp: 'DFE8' }],
    before: ['ld (hl), a', { de: '0000' }],
    cycles: 7,
    after: ['pop hl', { de: '9571', sp: 'DFEA' }],
  },
  {
    // The guilty round is the last of 192, and a step back by line is to the first.
    name: 'fills the map with sky',
    guilty: ['ldir', { bc: '0001', de: 'C184' }],
    before: ['ldir', { bc: '00C0', de: 'C0C5' }],
  },
  {
    name: 'lands on the floor from an odd height',
    guilty: ['jr nz, @fall', { af: '.[13579BDF].[2367ABEF]' }],
    before: ['cp boulder.FLOOR', { af: '.[13579BDF].[014589CD]' }],
    cycles: 7,
  },
];

test('each bug of the example opens on its guilty line', async ({ openApp, workspace }) => {
  const { page } = await openApp(join(workspace.copy('resources/examples/sms-bugs', 'bugs'), 'suite.asm'));
  // The first needs no click at all.
  await debuggerOf(page).standsAt(BUGS[0].guilty[0]);
  await textsOf(page.locator('footer [role=status]')).toEqual([`${BUGS.length} of 10 tests failed`]);
  for (const failure of BUGS) await checkFailure(page, failure);

  // The debugger stands there already, so only the caret has to come back.
  const sourceBar = page.getByRole('group', { name: 'Source' });
  await page.locator('.cm-line').filter({ hasText: 'inc b' }).click();
  await textsOf(sourceBar).toEqual([expect.stringMatching(/boulder.asm ?:10/)]);
  await page.keyboard.press('Alt+KeyG');
  await textsOf(sourceBar).toEqual([expect.stringMatching(/boulder.asm ?:13/)]);

  // A line that was in sight stays so when the window shrinks.
  await page.setViewportSize({ width: 1920, height: 1400 });
  await page.getByRole('treeitem', { name: BUGS[2].name }).click();
  await debuggerOf(page).standsAt('ldir');
  await page.setViewportSize({ width: 1280, height: 720 });
  await debuggerOf(page).standsAt('ldir');
});
