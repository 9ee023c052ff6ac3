import { expect, test } from 'vitest';
import { Flow } from '../../../../src/main/emulator/machine.ts';
import { disassembleZ80 } from '../../../../src/main/emulator/z80/disassemble.ts';

function disassemble(hex: string, address = 0x100, nameOf?: (address: number) => string | undefined) {
  const bytes = Buffer.from(hex.replaceAll(' ', ''), 'hex');
  return disassembleZ80((at) => bytes[(at - address) & 0xffff] ?? 0, address, nameOf);
}

test.each([
  ['00', 'nop'],
  ['3e 0f', 'ld a, $0F'],
  ['2a 34 12', 'ld hl, ($1234)'],
  ['08', "ex af, af'"],
  ['d3 be', 'out ($BE), a'],
  ['ff', 'rst $38'],
  ['18 fe', 'jr $0100'],
  ['cb 7e', 'bit 7, (hl)'],
  ['cb 30', 'sll b'],
  ['ed 70', 'in f, (c)'],
  ['ed 5e', 'im 2'],
  ['dd 36 80 01', 'ld (ix-$80), $01'],
  ['fd 66 7f', 'ld h, (iy+$7F)'],
  ['dd 65', 'ld ixh, ixl'],
  ['fd e9', 'jp (iy)'],
  ['dd cb 02 c0', 'set 0, (ix+$02), b'],
  ['ed 4c', '.db $ED, $4C ; neg'],
  ['ed 00', '.db $ED, $00 ; nop'],
  ['dd 3e 01', '.db $DD, $3E, $01 ; ld a, $01'],
  ['ed 6b 00 c0', '.db $ED, $6B, $00, $C0 ; ld hl, ($C000)'],
])('%s is %s', (hex, text) => {
  expect(disassemble(hex)).toMatchObject({ text, length: hex.split(' ').length });
});

test('a prefix before another is an instruction of its own', () => {
  expect(disassemble('dd fd 23')).toMatchObject({ text: '.db $DD ; ignored prefix', length: 1, cycles: 4 });
});

test.each([
  ['c4 00 20', { flow: Flow.call, conditional: true, cycles: 10, cyclesTaken: 17, target: 0x2000 }],
  ['10 10', { flow: Flow.jump, conditional: true, cycles: 8, cyclesTaken: 13, target: 0x112 }],
  ['d7', { flow: Flow.call, conditional: false, cycles: 11, target: 0x10 }],
  ['e9', { flow: Flow.jump, conditional: false, target: undefined }],
  ['21 00 20', { flow: Flow.next, target: undefined }],
  ['ed b0', { flow: Flow.repeat, cycles: 16, cyclesTaken: 21 }],
])('%s says where it goes and what it costs', (hex, expected) => {
  expect(disassemble(hex)).toMatchObject(expected);
});

test('addresses get their labels, whatever characters those hold', () => {
  const nameOf = (address: number) => (address === 0x100 ? 'loop$&' : undefined);
  const texts = ['18 fe', 'cd 00 01', '3a 00 01', '3a 01 01'].map(
    (hex) => disassemble(hex, 0x100, nameOf).text,
  );
  expect(texts).toEqual(['jr loop$&', 'call loop$&', 'ld a, (loop$&)', 'ld a, ($0101)']);
});

test('operands and jumps wrap around the end of memory', () => {
  expect(disassemble('c3 34 12', 0xffff).text).toBe('jp $1234');
  expect(disassemble('18 fc', 0)).toMatchObject({ text: '.db $18, $FC ; jr $FFFE', target: 0xfffe });
});
