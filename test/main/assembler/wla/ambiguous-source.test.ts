import { expect, test } from 'vitest';
import { build, dump, messages } from './support.ts';

test('a child label that skips a level has the name that wlalink gives it', () => {
  const labels = ['@@p', '@q', '@@@r', 'a1', '@@y', '@@@z', '@@w', '@y', '@@@v', '@@u'];
  const { program } = build(labels.map((label) => `${label}: nop`).join('\n'));
  expect(program.labels.map(({ name }) => name).join(' ')).toBe(
    '@@p @q @q@@r a1 a1@@y a1@@y@z a1@@w a1@y a1@y@@v a1@y@u',
  );
});

/** The bytes are those of wla-z80 10.8. */
test.for([
  ['.dw $29h, 0x1Fh, 1.+1', '29 00 1f 00 02 00', 0],
  ['.dw -7A, 1 + 1E09, (0F.w*2)', '86 ff 0a 1e 1e 00', 3],
  [' ld hl,77b+1\n ld hl,(0F)', '21 7c 07 2a 0f 00', 2],
  ['.dw 0b, 0x+1', '00 00 01 00', 2],
  ['.db 5 < 3, (5 <3), 5<3, 5 -1, 1 <<2', '00 00 00 04 04', 0],
  ['a1: .db 1 :a1, <a1, >a1, "a" \'b\'', '01 00 00 00 61 62', 0],
  ['.db 5 >3', '01', 1],
  ['.macro m\n.db NARGS\n.endm\n m 5 <3', '01', 1],
  ['.macro m isolateunnamed\n.dw k\nk: nop\n.endm\n m\n m\nk: .dw k', '02 00 00 05 00 00 06 00', 0],
  ['.macro m isolated\n.redefine Z k\n.dw Z\nk: nop\n.endm\n m\n m', '02 00 00 05 00 00', 0],
  ['X: nop\n.define X 4\n.db X', '00 04', 1],
])('%j is %s, with %i warnings', ([source, bytes, warnings]) => {
  const built = build(source);
  expect([dump(built), built.diagnostics.length]).toEqual([bytes, warnings]);
});

test.for(['.db 5 !1', ".db -1 'a'", '.db 1+1 :a1\na1:'])('%j warns, since WLA DX loses a value', (source) => {
  expect(messages(build(source))).toEqual([expect.stringContaining('Put commas between')]);
});

test.for([
  ['.db 0F', '"0F" is not a number.'],
  ['.db 1+1, 0F', '"0F" is not a number.'],
  ['.db 0B5+1', '"0B5" is not a number.'],
  ['.macro m isolated\nk: nop\n.endm\n m\n m\n.dw k', 'Several calls of isolated macros define "k"'],
  ['.redefine X X+1\n.db X', '"X" is defined in terms of itself.'],
])('%j is an error', ([source, message]) => {
  expect(dump(build(source))).toContain(message);
});

test('a label that -D hides says so', () => {
  expect(messages(build('DEBUG: nop', {}, { defines: { DEBUG: '1' } }))[0]).toContain('at the command line');
});

test('flipped bits in a comparison warn, since WLA DX gives 1 here', () => {
  const built = build('.db ~4 < 9');
  expect([dump(built), ...messages(built)]).toEqual(['00', expect.stringContaining('in a comparison')]);
});
