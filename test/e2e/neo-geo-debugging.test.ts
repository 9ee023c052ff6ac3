import { accessibilityProblems } from './support/accessibility.ts';
import { expect, test, textsOf } from './support/app.ts';
import { debuggerOf } from './support/debugger.ts';
import { expectSummary, testRow } from './support/window.ts';

const WATCHDOG_CYCLES = 1_622_015;
const GAME = `; d0.w: the score. d1.w: hits, at 4 points each.
AddHits:
    move.w  d1,d2
    mulu.w  #4,d2
    add.b   d2,d0
    rts

; Sends d0.b to the sound driver, and waits for its answer.
PlaySound:
    move.b  d0,REG_SOUND
    move.w  #10000,d1
.settle:
    move.b  d0,REG_DIPSW
    dbra    d1,.settle
.wait:
    tst.b   REG_SOUND
    bpl     .wait
    rts
`;
const SUITE = `    include "zest.asm"
    include "regdefs.asm"
    include "game.asm"

    describe "the game"
    it "carries past 255"
        move.l  #250,d0
        moveq   #3,d1
        bsr     AddHits
        expect.d0.toBe.w 262
    it "adds hits"
        moveq   #10,d0
        moveq   #2,d1
        bsr     AddHits
        expect.d0.toBe.w 18
    it "plays a sound"
        moveq   #3,d0
        bsr     PlaySound
    it "never kicks"
        bra     *
`;

test('a 68000 failure is debugged backwards, a watchdog reset is on the timeline, and a fix is compared', async ({
  openApp,
  workspace,
}) => {
  workspace.write('game.asm', GAME);
  const { page } = await openApp(workspace.write('suite.asm', SUITE));
  const { standsAt, press, registers, earlier, flag } = debuggerOf(page);
  await expectSummary(page, '3 of 4 tests failed');

  await standsAt('add.b d2,d0');
  await press('F10', 2);
  await standsAt('expect.d0.toBe.w 262');
  await press('Alt+F11');
  await standsAt('rts');
  await registers('d0', 'd2').toEqual([
    expect.stringMatching(/^\$00000006/),
    expect.stringMatching(/^\$.{4}000C/),
  ]);
  await earlier('d0').toEqual([expect.stringMatching(/FA/)]);
  await earlier('d2').toEqual([]);
  await flag('C').toEqual([expect.stringContaining('1')]);

  await press('Alt+F11', 2);
  await standsAt('mulu.w #4,d2');
  await registers('d0', 'd2').toEqual([
    expect.stringMatching(/^\$000000FA/),
    expect.stringMatching(/^\$.{4}0003/),
  ]);
  await press('Alt+F11', 2);
  await standsAt('bsr AddHits');
  expect(await accessibilityProblems(page)).toEqual([]);

  const scrubber = page.getByRole('slider', { name: 'Moment', exact: true });
  const lanes = page.getByRole('list', { name: 'Lanes' }).getByRole('listitem');
  const length = async () => Number(await scrubber.getAttribute('aria-valuemax'));
  async function tipAt(lane: string, cycle: number) {
    const { x, width } = (await scrubber.boundingBox())!;
    const { y } = (await lanes.filter({ hasText: lane }).boundingBox())!;
    await page.mouse.move(x + Math.min(width - 2, Math.max(2, (cycle / (await length())) * width)), y + 6);
    return (await page.getByRole('tooltip').allInnerTexts()).join();
  }

  await testRow(page, 'plays a sound').click();
  await standsAt('bpl .wait');
  await textsOf(lanes).toContain('Watchdog');
  // 10,001 kicks at 26 cycles each, and then none.
  await expect.poll(async () => (await length()) - WATCHDOG_CYCLES).toBeCloseTo(10_001 * 26, -4);
  const end = await length();
  // The wait for the sound CPU raises a warning, which shares a lane with the failure.
  await expect.poll(() => tipAt('Events', end)).toContain('The watchdog reset the machine');
  await expect.poll(() => tipAt('Watchdog', end - WATCHDOG_CYCLES)).toContain('Last kick: move.b d0,');
  await page.mouse.down();
  await page.mouse.up();
  await page.mouse.move(0, 0);
  await standsAt('move.b d0,REG_DIPSW');
  await registers('d1').toEqual([expect.stringMatching(/^\$.{4}0000/)]);

  await testRow(page, 'never kicks').click();
  await standsAt('bra *');
  await page.getByText('It cannot end by itself').waitFor();
  await page.getByText('suite.asm:20', { exact: true }).and(page.locator('dd')).waitFor();
  await expect.poll(() => tipAt('Watchdog', 0)).toContain('Last kick: by the test library');

  // The multiplication took 44 cycles, and the shift takes 10.
  await page.getByRole('button', { name: 'Watch', exact: true }).click();
  workspace.write('game.asm', GAME.replace('mulu.w  #4', 'lsl.w   #2').replace('add.b', 'add.w'));
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page
    .getByRole('region', { name: 'Test list' })
    .getByRole('button', { name: 'Run 2 against run 1' })
    .click();
  const changes = page.getByRole('table', { name: 'Changes' }).getByRole('row');
  await textsOf(changes.filter({ hasText: 'adds hits' })).toEqual([expect.stringMatching(/ 94 → 60 -34 /)]);
  await textsOf(changes.filter({ hasText: /^\s*AddHits\s/ })).toEqual([
    expect.stringMatching(/ 68 → 34 -34 /),
  ]);
  await textsOf(changes.filter({ hasText: 'carries past 255' })).toEqual([expect.stringMatching(/ 68$/)]);
});
