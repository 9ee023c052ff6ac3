/** These tests are one sitting in a real VS Code, so each goes on from the one before. Screenshots go to dist/. */
import { cpSync, existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { findChromium, launchChromium } from '../../e2e/support/chromium.ts';
import { LAUNCHER, PROJECT_FOLDER } from '../../e2e/support/launcher.ts';
import { writeFileIn } from '../../support/temporary-folder.ts';
import { startCodeServer } from './code-server.ts';
import { workbenchOf } from './workbench.ts';

const home = realpathSync(mkdtempSync(join(tmpdir(), 'zester-editor-')));
const project = join(home, 'lives');
const commandLog = join(home, 'commands.log');
let server, browser, page, editor: ReturnType<typeof workbenchOf>;
let screenshotCount = 0;

const screenshot = () =>
  page.screenshot({ path: join(PROJECT_FOLDER, `dist/editor-screenshots/${++screenshotCount}.png`) });
const problems = () => page.locator('[id="status.problems"]').getAttribute('aria-label');
const mark = (index: number) => page.locator('.testing-run-glyph').nth(index);
const lenses = () => editor.textsOf('.codelens-decoration');

beforeAll(async () => {
  cpSync(join(import.meta.dirname, 'project'), project, { recursive: true });
  // The project's own Zester notes each command, and then runs the built one.
  writeFileIn(
    project,
    'node_modules/zester/bin/zester.js',
    `require('node:fs').appendFileSync(${JSON.stringify(commandLog)}, process.argv.slice(2).join(' ') + '\\n');
    import(${JSON.stringify(pathToFileURL(LAUNCHER))});`,
  );
  browser = await launchChromium(findChromium());
  server = await startCodeServer(home);
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
  page = await context.newPage();
  page.setDefaultTimeout(60_000);
  editor = workbenchOf(page);
  await page.goto(`${server.url}?folder=${encodeURIComponent(project)}`, { timeout: 120_000 });
  await page.locator('.part.banner').getByText('Restricted Mode').waitFor({ timeout: 180_000 });
  await page.locator('.explorer-folders-view').getByText('suite.asm').dblclick();
});

afterEach(screenshot);

afterAll(async () => {
  await browser?.close();
  await server?.stop();
  rmSync(home, { recursive: true, force: true });
});

test('runs nothing until the folder is trusted, and then finds the tests', async () => {
  await page.keyboard.press('F1');
  await page.locator('.quick-input-box input').fill('>Open Test in the Zester Window');
  await page.locator('.quick-input-list .monaco-list-row').first().waitFor();
  expect((await editor.textsOf('.quick-input-list .monaco-list-row')).join()).not.toContain('Zester:');
  await page.keyboard.press('Escape');
  await page.locator('.part.banner').getByText('Manage').click();
  await page.getByText('You are in Restricted Mode').waitFor();
  expect([existsSync(commandLog), await editor.marks()]).toEqual([false, []]);

  await page.getByRole('button', { name: 'Trust', exact: true }).click();
  await page.getByText('You trust this folder').waitFor();
  await page.locator('.monaco-modal-editor-block .codicon-close').first().click();
  await expect.poll(editor.marks).toEqual(['run', 'run', 'run']);
  expect(readFileSync(commandLog, 'utf8')).toContain('test . --list --json');
});

test('runs one test from the gutter', async () => {
  await mark(1).click();
  await expect.poll(editor.marks).toEqual(['run', 'passed', 'run']);
});

test('shows verdicts, values, the suspect, cycles and a hardware warning', async () => {
  await editor.command('Test: Run All Tests');
  await expect.poll(editor.marks).toEqual(['failed', 'passed', 'passed']);
  await editor.command('Testing: Focus on Test Explorer View');
  await page
    .locator('.test-explorer .monaco-tl-twistie')
    .first()
    .click({ modifiers: ['Alt'] });
  await expect
    .poll(() => editor.textsOf('.test-explorer .monaco-list-row'))
    .toContain('keeps $(bug) [A](command:x)');
  // A new editor group may draw no messages until its file changes, so it starts with the same file.
  await editor.command('View: Split Editor Down');
  await expect.poll(async () => (await editor.marks()).length).toBe(4);
  await editor.openFile('lives.asm');
  await expect
    .poll(() => editor.textsOf('.test-error-content-widget'))
    .toEqual([
      'Expected $04 (4), got $05 (5). Unexpected value in register A',
      expect.stringMatching(/^Likely cause: add a, /),
    ]);
  await expect
    .poll(lenses)
    .toEqual(['18–29 cycles · no change since the last run · 2 calls', '23 cycles · 1 call']);
  await expect.poll(problems).toBe('Warnings: 1');
  await page
    .locator('.test-explorer .monaco-list-row', { hasText: 'saveLives' })
    .locator('.monaco-tl-twistie')
    .click();
  await page.mouse.move(0, 0);
});

test('debugs a failure from its suspect, steps back, and finds who wrote a value', async () => {
  await editor.chooseFromMenu(page.locator('.testing-run-glyph.codicon-testing-failed-icon'), 'Debug Test');
  await expect.poll(editor.topFrame).toBe('addLife lives.asm 5:1');
  await page.locator('.exception-widget', { hasText: 'Unexpected value in register A' }).waitFor();
  await editor.debugButton('Step Back').click();
  await expect.poll(editor.topFrame).toBe('addLife lives.asm 4:1');
  await editor.chooseFromMenu(page.locator('.debug-variables [aria-level="2"]').first(), 'Who Wrote This?');
  await expect.poll(editor.topFrame).toBe('addLife lives.asm 3:1');
  await screenshot();
  await editor.debugButton('Stop').click();
  await expect.poll(editor.topFrame).toBe('');
});

test('debugs the test at the cursor with F5, and stops at a breakpoint', async () => {
  await editor.line('cp 9').click();
  await page.keyboard.press('F9');
  await editor.line('ld a, 9').click();
  await page.keyboard.press('F5');
  await page.locator('.quick-input-list .monaco-list-row', { hasText: 'Zester' }).first().click();
  await expect.poll(editor.topFrame).toBe('addLife lives.asm 3:1');
  expect(await editor.textsOf('.debug-call-stack .stack-frame')).toContainEqual(
    expect.stringContaining('stops at nine'),
  );
  await editor.debugButton('Stop').click();
  await expect.poll(editor.topFrame).toBe('');
});

test('runs continuously: shows a build error, and passes once the code is mended', async () => {
  await editor.command('Testing: Focus on Test Explorer View');
  await page.getByRole('button', { name: 'Start Continuous Run' }).first().click();
  await editor.replaceLine('add a, 2', 'call missing');
  await expect.poll(problems).toBe('Errors: 1, Warnings: 1');
  await expect.poll(editor.marks).toEqual(['error', 'error']);
  await screenshot();
  await editor.replaceLine('call missing', 'inc a');
  await expect.poll(editor.marks).toEqual(['passed', 'passed']);
  await expect.poll(lenses).toContain('18–26 cycles · slowest −3 since the last run · 2 calls');
  await expect.poll(problems).toBe('Warnings: 1');
});

test('marks the lines that no test reached', async () => {
  await editor.command('Test: Run All Tests with Coverage');
  await expect
    .poll(() => editor.textsOf('.test-coverage-list-item'))
    .toEqual([expect.stringMatching(/lives\.asm\s+80/)]);
  await expect.poll(() => page.locator('.coverage-deco-gutter.coverage-deco-miss').count()).toBe(2);
});

test('opens a test in the Zester window', async () => {
  const [opened] = await Promise.all([
    page.context().waitForEvent('page'),
    editor.chooseFromMenu(mark(1), 'Open Test in the Zester Window'),
  ]);
  const selected = opened.locator('[role=treeitem][aria-selected=true]');
  await expect.poll(() => selected.allInnerTexts()).toEqual([expect.stringContaining('stops at nine')]);
});
