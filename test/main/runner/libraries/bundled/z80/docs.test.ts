import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { z80Macros } from '../../../../../support/public-macros.ts';
import { runSource } from '../../../../../support/suites.ts';

const page = (name: string) =>
  readFileSync(join(import.meta.dirname, '../../../../../../docs', name), 'utf8');
const [REFERENCE] = page('macros.md').split('\n## The 68000\n');
const examplesIn = (text: string) => [...text.matchAll(/^```asm\n(.*?)^```/gms)].map(([, code]) => code);
const notPassed = ({ tests }: ReturnType<typeof runSource>) =>
  tests.filter(({ status }) => status !== 'passed').map(({ name, failure }) => [name, failure?.message]);

test("the reference's tables list every public macro, and no other", () => {
  const firstCells = REFERENCE.match(/^\| `.*? \|/gm)!;
  const names = firstCells.flatMap((cell) => [...cell.matchAll(/`([\w.]+)/g)].map(([, name]) => name));
  const isSetting = (name: string) => /^zest\.([A-Z_]+|defaultTimeout)$/.test(name);
  expect(names.filter((name) => !isSetting(name)).sort()).toEqual(z80Macros().sort());
});

test("the reference's examples pass", () => {
  const [definitions, ...tests] = examplesIn(REFERENCE);
  const red = new PNG({ width: 256, height: 192 });
  red.data.fill(Buffer.of(255, 0, 0, 255));
  const source = `.include "zest.asm"\n${definitions}\n.section "tests" appendto zest.suite\n${tests.join('\n')}\n.ends`;
  const result = runSource(source, {}, { 'snapshots/red.png': PNG.sync.write(red) });
  expect(notPassed(result)).toEqual([['is not written yet', undefined]]);
  expect(result.tests).toHaveLength(source.match(/^ *(it|it\.skip|test) "/gm)!.length);
});

test("the guide's suite passes", () => {
  const result = runSource(examplesIn(page('writing-tests.md'))[0]);
  expect(result.tests.map(({ status }) => status)).toEqual(['passed', 'passed']);
});
