import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SettingsFile } from '../../../src/main/service/settings.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

/** As the first release writes it. Every later release must open this whole. */
const VERSION_1 = {
  version: 1,
  recent: [{ path: '/games/suite.asm', openedAt: 1_700_000_000_000 }],
  preferences: { theme: 'dark', layout: [20, 80] },
  window: { x: -10, y: 20, width: 1300, height: 800, maximized: true },
};

function openSettings(folder: string) {
  const problems: string[] = [];
  const settings = new SettingsFile(folder, (problem) => problems.push(problem));
  const prefer = (key: string, value: unknown) =>
    settings.update(({ preferences }) => ({ preferences: { ...preferences, [key]: value } }));
  return {
    settings,
    problems,
    prefer,
    text: (name = 'settings.json') => readFileSync(join(folder, name), 'utf8'),
  };
}

test('a version 1 file opens whole, and a write keeps fields that this release does not know', () => {
  const stored = { ...VERSION_1, added: { later: true } };
  const { settings, problems, prefer, text } = openSettings(
    temporaryFolder({ 'settings.json': `\uFEFF${JSON.stringify(stored)}` }),
  );
  expect(settings.read()).toEqual(stored);
  prefer('theme', 'light');
  expect(JSON.parse(text())).toEqual({ ...stored, preferences: { theme: 'light', layout: [20, 80] } });
  expect(problems).toEqual([]);
});

test('two launches that share a new data folder keep what the other wrote', () => {
  const folder = join(temporaryFolder(), 'not', 'yet');
  const [first, second] = [openSettings(folder), openSettings(folder)];
  first.prefer('a', 1);
  second.prefer('b', 2);
  first.prefer('c', 3);
  expect(openSettings(folder).settings.read().preferences).toEqual({ a: 1, b: 2, c: 3 });
  expect(readdirSync(folder)).toEqual(['settings.json']);
});

test.each(['', '{"version":1,"rec', '[]', 'null', '{"version":1,"recent":7}', '{"recent":[]}'])(
  'the damaged file %j is kept under another name, and the user is told which',
  (damaged) => {
    const folder = temporaryFolder({ 'settings.json': damaged });
    const { problems, prefer, text } = openSettings(folder);
    prefer('theme', 'dark');
    const keptAs = readdirSync(folder).find((name) => name !== 'settings.json')!;
    expect(text(keptAs)).toBe(damaged);
    expect(problems).toEqual([expect.stringContaining(keptAs)]);
    expect(JSON.parse(text()).preferences).toEqual({ theme: 'dark' });
  },
);

test("a newer release's file is left alone, and changes last for this launch", () => {
  const newer = '{"version":2,"recent":{"another":"shape"}}';
  const { settings, problems, prefer, text } = openSettings(temporaryFolder({ 'settings.json': newer }));
  prefer('theme', 'dark');
  expect(settings.read().preferences).toEqual({ theme: 'dark' });
  expect(text()).toBe(newer);
  expect(problems).toEqual([expect.stringContaining('newer Zester')]);
});

test('a data folder that cannot be written is one message, not an error', () => {
  const { settings, problems, prefer } = openSettings(join(temporaryFolder({ file: '' }), 'file'));
  prefer('a', 1);
  prefer('b', 2);
  expect(settings.read().preferences).toEqual({ a: 1, b: 2 });
  expect(problems).toEqual([expect.stringContaining('only until Zester closes')]);
});
