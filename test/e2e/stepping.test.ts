import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { zester } from '../support/cli.ts';
import { NEO_GEO_GAME } from '../support/neo-geo-game.ts';
import { lineOf } from '../support/suites.ts';
import { accessibilityProblems } from './support/accessibility.ts';
import { expect, test, textsOf } from './support/app.ts';
import { debuggerOf } from './support/debugger.ts';
import { expectSummary } from './support/window.ts';

const SUITE = `.include "zest.asm"
.ramsection "game" slot zest.RAM_SLOT
    total: db
.ends
.macro "keep"
    ld (total), a
.endm
.section "sum" free
    sum:
        push de
        ld de, $9999
        xor a
    -:  add a, b
        keep
        djnz -
        pop de
        ret
.ends
.section "suite" appendto zest.suite
    describe "sum"
    it "adds 3, 2 and 1"
        ld de, $1234
        ld b, 3
        call sum
        expect.a.toBe 6
        halt
        nop
.ends
`;

test('steps go both ways, registers are compared, and values are traced', async ({ openApp, workspace }) => {
  const { page } = await openApp(workspace.write('suite.asm', SUITE));
  const { region, standsAt, press, cost, registers, earlier, flag } = debuggerOf(page);
  const compareWith = (baseline: string) => page.getByLabel('Show changes since').selectOption(baseline);
  await standsAt('ld de, $1234');
  await expect
    .poll(() => page.locator('.cm-line[aria-current]').getAttribute('data-aside'))
    .toMatch(/^DE \$.{4} → \$1234$/);

  // Presses that come faster than their answers all count.
  for (let presses = 0; presses < 3; presses++) await page.keyboard.press('F10');
  await standsAt('expect.a.toBe 6');
  // 17 + 11 + 10 + 4 + 3 * (4 + 13 + 13) - 5 + 10 + 10
  await cost().toEqual(['+147 cycles']);
  await earlier('bc').toEqual([expect.stringMatching(/^\$03/)]);
  await earlier('de').toEqual([]);

  await page.getByRole('button', { name: 'Who wrote DE?' }).click();
  await standsAt('ld de, $1234');
  await textsOf(region('Who wrote this?')).toEqual([
    expect.stringContaining('DE was written by ld de, $1234'),
  ]);
  await page.getByRole('button', { name: 'Back', exact: true }).click();
  await standsAt('expect.a.toBe 6');
  await page.locator('[data-flag=Z]').click();
  await standsAt('-: add a, b');
  await registers('af', 'bc').toEqual([expect.stringMatching(/^\$05/), expect.stringMatching(/^\$01/)]);
  await textsOf(region('Call stack').getByRole('listitem')).toEqual([
    `sum suite.asm:${lineOf(SUITE, 'add a, b')}`,
    `adds 3, 2 and 1 suite.asm:${lineOf(SUITE, 'call sum')}`,
  ]);

  await compareWith('routine');
  await earlier('de').toEqual(['$1234']);
  await earlier('bc').toEqual([expect.stringMatching(/^\$03/)]);
  await compareWith('test');
  await earlier('de').toEqual([expect.not.stringContaining('$1234')]);
  await page.keyboard.press('Alt+KeyP');
  await earlier('de').toEqual([]);
  await press('F11');
  await standsAt('ld (total), a');
  await textsOf(page.getByRole('list', { name: 'Macro expansion' })).toEqual([
    `In macro keep called at suite.asm:${lineOf(SUITE, '    keep')}`,
  ]);
  await press('F11');
  await earlier('af').toEqual([expect.stringMatching(/^\$05/)]);

  await page.getByLabel('Add a watch', { exact: true }).fill('[total] * 2');
  await page.keyboard.press('Enter');
  await textsOf(region('Watches').getByRole('listitem')).toEqual(['[total] * 2 $0A $0C 12']);
  await page.keyboard.press('Alt+KeyM');
  await page.getByLabel('Go to address').fill('total');
  await page.keyboard.press('Enter');
  const chosenByte = page.getByRole('gridcell', { selected: true });
  await expect.poll(() => chosenByte.getAttribute('title')).toBe('total, was $05');
  expect(await accessibilityProblems(page)).toEqual([]);
  await chosenByte.dblclick();
  await standsAt('ld (total), a');
  await textsOf(chosenByte).toEqual(['05']);

  // Pointing previews, and leaves the moment where it was.
  await region('Who wrote this?').getByRole('button', { name: 'add a, b' }).hover();
  await standsAt('-: add a, b');
  await registers('af').toEqual([expect.stringMatching(/^\$05/)]);
  await page.mouse.move(0, 0);
  await standsAt('ld (total), a');

  await page.keyboard.press('Alt+Shift+F11');
  await standsAt('keep');
  await press('Alt+Shift+F11');
  await standsAt('call sum');
  await compareWith('step');
  await press('F11', 4);
  await flag('Z').toEqual([expect.stringMatching(/1$/)]);
  await press('F11');
  await flag('Z').toEqual(['Z 1→0']);
  await press('Shift+F11');
  await standsAt('djnz -');
  await press('Shift+F11');
  await standsAt('expect.a.toBe 6');
  await press('F11');
  await standsAt('halt');
  await page.keyboard.press('Alt+KeyI');
  await press('Alt+F11');
  await textsOf(page.getByRole('group', { name: 'Source' })).toEqual([
    expect.not.stringContaining('suite.asm'),
  ]);
  await page.keyboard.press('Alt+KeyI');
  await press('F7');
  await textsOf(region('Registers')).toEqual([expect.stringContaining('line 0,')]);
  await press('F6');
  await textsOf(region('Registers')).toEqual([expect.stringContaining('line 1,')]);
});

test('a step over stands on a macro’s call and then passes it, both ways', async ({ openApp, workspace }) => {
  const source = SUITE.replace('    ld (total), a\n', '$&    inc c\n');
  const { page } = await openApp(workspace.write('suite.asm', source));
  const { standsAt, press, cost } = debuggerOf(page);
  await standsAt('ld de, $1234');
  await press('F11', 6);
  await standsAt('-: add a, b');
  await press('F10');
  await standsAt('keep');
  await press('F10');
  await standsAt('djnz -');
  await cost().toEqual(['+17 cycles']);
  await press('Alt+F10');
  await standsAt('keep');
  await page.keyboard.press('F11');
  await standsAt('ld (total), a');
  await cost().toEqual(['0 cycles']);
  await press('F10');
  await standsAt('inc c');
});

test('breakpoints work both ways, follow an edit and outlast the window', async ({ openApp, workspace }) => {
  const suite = workspace.write('suite.asm', SUITE);
  const { page } = await openApp(suite);
  const { region, standsAt, press, cost, registers, clickGutter } = debuggerOf(page);
  const listed = () => textsOf(region('Breakpoints').getByRole('listitem'));
  const counterIs = (count: number) => registers('bc').toEqual([expect.stringMatching(`^\\$0${count}`)]);
  const line = lineOf(SUITE, 'djnz');
  await standsAt('ld de, $1234');

  await clickGutter('djnz');
  await listed().toEqual([`suite.asm:${line}`]);
  await press('F5', 2);
  await counterIs(2);
  await cost().toEqual(['+30 cycles, breakpoint']);
  await press('Alt+F5');
  await counterIs(3);

  await page.keyboard.press('Shift+F9');
  await page.getByLabel('Only if').fill('b == nonsense');
  await page.keyboard.press('Enter');
  await textsOf(page.getByRole('dialog').getByRole('alert')).toEqual([expect.stringContaining('nonsense')]);
  expect(await accessibilityProblems(page)).toEqual([]);
  await page.getByLabel('Only if').fill('b == 1');
  await page.keyboard.press('Enter');
  await listed().toEqual([`suite.asm:${line} if b == 1`]);

  workspace.write('suite.asm', SUITE.replace('        xor a\n', '        nop\n        nop\n        xor a\n'));
  await listed().toEqual([`suite.asm:${line + 2} if b == 1`]);
  await standsAt('ld de, $1234');
  await press('F5');
  await standsAt('djnz -');
  await counterIs(1);

  await page.keyboard.press('Alt+KeyB');
  await page.getByLabel('Stop on').selectOption('write');
  await page.getByLabel('Address', { exact: true }).fill('total');
  await page.getByLabel('Log instead').fill('<b>{value:d}</b>');
  await page.keyboard.press('Enter');
  await listed().toHaveLength(2);
  await press('Alt+F5');
  await press('F5');
  const log = page.getByRole('tabpanel', { name: 'Log' }).getByRole('listitem');
  await textsOf(log).toEqual([3, 5, 6].map((value) => expect.stringContaining(`<b>${value}</b>`)));
  await log.first().getByRole('button').click();
  await standsAt('ld (total), a');
  await counterIs(3);

  await page.getByLabel(`Enable suite.asm:${line + 2}`).uncheck();
  await page.locator('.cm-line').filter({ hasText: 'pop de' }).click();
  await press('Shift+F5');
  await standsAt('pop de');

  const reopened = debuggerOf((await openApp(suite)).page);
  await textsOf(reopened.region('Breakpoints').getByRole('listitem')).toEqual([
    `suite.asm:${line + 2} if b == 1`,
    'Write total log <b>{value:d}</b>',
  ]);
});

test('a ROM without its sources is debugged in the disassembly', async ({ openApp, workspace }) => {
  const source = workspace.copy('test/cases/keeps-going.asm', 'suite.asm');
  const rom = join(workspace.folder, 'suite.sms');
  await zester(['build', source, '-o', rom]);
  rmSync(source);
  const { page } = await openApp(rom);
  const { region, standsAt, press, registers, cost } = debuggerOf(page);
  await expectSummary(page, '3 of 4 tests failed');
  await standsAt('add a, a');
  await textsOf(
    page.getByRole('listbox', { name: 'Instructions' }).getByRole('option', { selected: true }),
  ).toEqual([
    expect.stringMatching(/^double: \$\w{4} 87 add a, a A \$03 → \$06.* 4 The wrong value comes from here$/),
  ]);
  await page.keyboard.press('F9');
  await textsOf(region('Breakpoints').getByRole('listitem')).toHaveLength(1);
  await press('Shift+F11');
  await registers('af').toEqual(['$0600']);
  await press('Alt+F5');
  await standsAt('add a, a');
  await cost().toEqual(['−14 cycles, breakpoint']);
  expect(await accessibilityProblems(page)).toEqual([]);
});

test('a 68000 program with no tests is stepped', async ({ openApp, workspace }) => {
  const { page } = await openApp(workspace.write('game.asm', NEO_GEO_GAME));
  const { standsAt, press, registers, earlier, flag, cost } = debuggerOf(page);
  await page.getByRole('tab', { name: 'Profile', selected: true }).waitFor();
  await page.getByRole('tab', { name: 'Tests' }).click();
  await registers('d2').toEqual(['$12345678']);
  await page.keyboard.press('Alt+KeyB');
  await page.getByLabel('Label', { exact: true }).fill('borrow');
  await page.keyboard.press('Enter');
  await page.getByLabel('Enable borrow').waitFor();
  await press('Alt+F5');
  await registers('sp').toEqual(['$0010F2FC']);
  await press('F10', 2);
  await standsAt('movem.l (sp)+,d1-d3/a0');
  await cost().toEqual(['+4 cycles']);
  await registers('d2').toEqual(['$00000000']);
  await earlier('d2').toEqual(['$12345678']);
  await flag('Z').toEqual(['Z 0→1']);

  await press('Shift+F11');
  await press('F10');
  await page.keyboard.press('Alt+KeyM');
  await page.getByLabel('Go to address').fill('$100010');
  await page.keyboard.press('Enter');
  await textsOf(page.locator('.byte.changed')).toEqual(['12', '34', '56', '78']);
  await page.getByRole('button', { name: 'Who wrote D2?' }).click();
  await standsAt('move.l #$12345678,d2');
});
