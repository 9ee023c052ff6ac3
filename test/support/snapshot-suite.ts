import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { send, suiteOf } from './z80-suites.ts';

export const RED = { colour: 0x03, rgba: 0xff0000ff };
export const GREEN = { colour: 0x0c, rgba: 0x00ff00ff };

/** Its first test compares a screen of one colour with `snapshots/title.png`. Its second fails on a register. */
export const snapshotSuite = ({ colour }: typeof RED) =>
  suiteOf([
    `ld a, ${colour}\nld (buffer), a\n${send(0xc010, 'buffer', 1)}\nexpect.screen.toMatchSnapshot "title"`,
    'xor a\nexpect.a.toBe 1',
  ]);

export const firstPixelOf = (path: string) => PNG.sync.read(readFileSync(path)).data.readUInt32BE();
