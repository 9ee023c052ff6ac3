import { expect, test } from 'vitest';
import { M68K_SPEC } from '../../../src/main/emulator/m68k/spec.ts';
import { z80Instructions } from '../../../src/main/emulator/z80/instructions.ts';
import { Z80_SPEC } from '../../../src/main/emulator/z80/spec.ts';
import { z80Code } from '../../support/z80-code.ts';

const read = (spec, bytes) => spec.disassemble((at) => bytes[at - 0x100] ?? 0, 0x100);
const words = (...values) => values.flatMap((word) => [word >> 8, word & 0xff]);
const mutantsOf = (spec, code) =>
  spec
    .mutations(Uint8Array.from(code))
    .map(({ bytes }) => read(spec, bytes).text)
    .join(' | ');

test.each([
  [['jr nz,{rel}', 2], 'jr z, $0104 | nop'],
  [['call pe,{nn}', 0x1234], 'call po, $1234 | nop'],
  ['ret c', 'ret nc | nop'],
  ['inc c', 'dec c | nop'],
  [['dec (ix+{d})', 3], 'inc (ix+$03) | nop'],
  [['add a,{n}', 0xff], 'sub $FF | add a, $00 | add a, $FE | nop'],
  ['sub a', 'add a, a | nop'],
  ['add hl,de', 'nop'],
  ['sbc hl,de', 'adc hl, de | nop'],
  ['or b', 'and b | nop'],
  ['or a', 'nop'],
  [['ld hl,{nn}', 0x00ff], 'ld hl, $0100 | ld hl, $00FE | nop'],
  [['ld bc,{nn}', 0], 'ld bc, $0001 | ld bc, $FFFF | nop'],
  [['ld (iy+{d}),{n}', 1, 5], 'ld (iy+$01), $06 | ld (iy+$01), $04 | nop'],
  [['set 7,(ix+{d})', 2], 'res 7, (ix+$02) | set 6, (ix+$02) | nop'],
  [['out ({n}),a', 0xbe], 'nop'],
  [['ld a,({nn})', 0xc000], 'nop'],
  ['ldir', 'lddr | nop'],
  ['push hl', ''],
])('Z80: %j', (line, expected) => {
  expect(mutantsOf(Z80_SPEC, z80Code(line))).toBe(expected);
});

test.each([
  ['beq.s', [0x6702], 'bne.s $000104 | nop'],
  ['bra.s', [0x6002], 'nop'],
  ['dbra', [0x51c8, 2], 'nop'],
  ['slt', [0x5dc0], 'sge d0 | nop'],
  ['addq #1', [0x5240], 'subq.w #1,d0 | addq.w #2,d0 | nop'],
  ['lsl #8', [0xe149], 'lsr.w #8,d1 | lsl.w #7,d1 | nop'],
  ['moveq #-1', [0x70ff], 'moveq #0,d0 | moveq #-2,d0 | nop'],
  ['cmpi.b', [0x0c00, 0x00ff], 'cmpi.b #$00,d0 | cmpi.b #$FE,d0 | nop'],
  ['move.l #', [0x203c, 0, 0xffff], 'move.l #$00010000,d0 | move.l #$0000FFFE,d0 | nop'],
  ['add to memory', [0xd150], 'sub.w d0,(a0) | nop'],
  ['bset', [0x08c0, 3], 'bclr #$03,d0 | bset #$04,d0 | bset #$02,d0 | nop'],
  ['a pushed constant', [0x3f3c, 5], 'move.w #$0006,-(a7) | move.w #$0004,-(a7)'],
  ['a pop', [0x301f], ''],
  ['addq to the stack pointer', [0x584f], ''],
  ['move to sr', [0x46fc, 0x2000], 'nop'],
])('68000: %s', (_name, code, expected) => {
  expect(mutantsOf(M68K_SPEC, words(...code))).toBe(expected);
});

const everyZ80 = () =>
  z80Instructions().map(({ encoding }) =>
    encoding.flatMap((part) => (typeof part === 'number' ? [part] : part === 'nn' ? [2, 2] : [2])),
  );
const some68000 = () =>
  Array.from({ length: 0x2000 }, (_, index) => words((index * 8191) & 0xffff, 2, 2, 2, 2));

test.each([
  [Z80_SPEC, everyZ80],
  [M68K_SPEC, some68000],
])(
  'a mutation is another instruction of the same length, and the only one of its kind: %#',
  (spec, samples) => {
    const faults = [];
    let seen = 0;
    for (const sample of samples()) {
      const original = read(spec, sample);
      const mutations = spec.mutations(Uint8Array.from(sample.slice(0, original.length)));
      if (new Set(mutations.map(({ kind }) => kind)).size < mutations.length) faults.push(original.text);
      for (const { kind, bytes } of mutations) {
        const { text, length } = read(spec, bytes);
        const fits =
          bytes.length === original.length && (kind === 'drop' ? text === 'nop' : length === bytes.length);
        if (!fits || text === original.text) faults.push(`${original.text} ${kind} ${text}`);
        seen++;
      }
    }
    expect(faults).toEqual([]);
    expect(seen).toBeGreaterThan(3000);
  },
);
