import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { m68kMacros } from '../../../../../support/public-macros.ts';
import { runSource } from '../../../../../support/suites.ts';

const page = readFileSync(join(import.meta.dirname, '../../../../../../docs/macros.md'), 'utf8');
const [part] = page.split('\n## The 68000\n')[1].split('\n## ');

test("the reference's tables list every public macro, and no other", () => {
  const firstCells = part.match(/^\| `.*? \|/gm);
  const listed = firstCells.flatMap((cell) => [...cell.matchAll(/`([a-z][\w.]+)/g)].map(([, name]) => name));
  // A run of registers is given by its first and its last.
  const isInRun = (name: string) => /^expect\.(\w[1-6]\.toBe|a[1-5]\.toPointTo)$/.test(name);
  expect(listed.sort()).toEqual(
    m68kMacros()
      .filter((name) => !isInRun(name))
      .sort(),
  );
});

test("the reference's examples pass, without a warning", () => {
  const source = [...part.matchAll(/^```asm\n(.*?)^```/gms)].map(([, code]) => code).join('\n');
  const red = new PNG({ width: 320, height: 224 });
  red.data.fill(Buffer.of(255, 0, 0, 255));
  const { tests } = runSource(source, {}, { 'snapshots/red.png': PNG.sync.write(red) });
  const amiss = tests.filter(({ status, warnings }) => status !== 'passed' || warnings.length > 0);
  expect(amiss.map(({ name, failure, warnings }) => [name, failure?.message, ...warnings])).toEqual([
    ['is not written yet', undefined],
  ]);
  expect(tests).toHaveLength(source.match(/^ *it(\.skip)? "/gm).length);
});
