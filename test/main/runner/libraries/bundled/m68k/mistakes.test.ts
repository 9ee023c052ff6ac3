import { describe, expect, test } from 'vitest';
import { lines } from '../../../../../support/m68k-suites.ts';
import { assemble68k } from '../../../../../support/neo-geo.ts';

describe('a mistake in a suite is an error at its line', () => {
  test.each([
    ['it unquoted', 'A describe or a test takes a name in double quotes.'],
    ['it.skpi "a"', 'There is no it.skpi, only it.skip and it.only.'],
    ['expect.d0.toBe', 'This assertion takes the value to expect.'],
    ['expect.d0.toBe.x 1', 'The size must be .b, .w or .l.'],
    ['expect.d0.toBe.b 256', 'The value 256 does not fit in 8 bits.'],
    ['expect.d0.toBe 1, 2', 'There are too many arguments, or this message lacks its quotes.'],
    ['expect.carry.toBe 2', 'A flag must be from 0 to 1.'],
    ...['address.toContain', 'vram.toContain', 'palette.toContain', 'port.toHaveReceived'].map((name) => [
      `expect.${name} 0, "text"`,
      'Only the message, which follows the values, goes in double quotes.',
    ]),
    ['expect.fix.toHaveText 38, 2, "abc"', "From this column, the text's length must be from 1 to 2."],
    ['expect.sprite.toHaveHeight 381, 1', "The sprite's number must be from 0 to 380."],
    ['zest.setTimeout 256', 'The number of frames must be from 0 to 255.'],
    ['zest.setTimeout undefinedName', '"undefinedName" has to be defined above this line.'],
    ['zest.mock.end', 'This zest.mock.end has no zest.mock.start.'],
    ['zest.vblank.start / it "b"', 'A zest.vblank.start above has no zest.vblank.end.'],
    ['org $100000 / it "b"', 'The test above runs into an org. Put zest.end after it.'],
  ])('%s', (text, message) => {
    const source = lines(`include "zest.asm" / it "a" / ${text}`);
    const [first] = assemble68k(source).diagnostics;
    expect(first.message).toContain(message);
    expect(JSON.stringify(first)).toMatch(new RegExp(`main.asm","line":${source.split('\n').length}`));
  });
});
