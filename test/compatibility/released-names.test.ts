import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { publicNames } from './public-names.ts';

const LIST = join(import.meta.dirname, 'released-names.txt');

test('every command, flag, JSON field, method and macro that was released is still there', async () => {
  const released = readFileSync(LIST, 'utf8').split('\n').filter(Boolean);
  const present = await publicNames();
  // Recording only ever adds to the list.
  if (process.env.ZESTER_RECORD_NAMES)
    writeFileSync(LIST, `${[...new Set([...released, ...present])].sort().join('\n')}\n`);

  expect(released).not.toEqual([]);
  expect(released.filter((name) => !present.has(name))).toEqual([]);
});
