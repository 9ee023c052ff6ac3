import { hex, signed } from '../../../shared/format.ts';
import { Flow, type Instruction } from '../machine.ts';
import { z80Instructions, type Field, type Z80Instruction } from './instructions.ts';

let byOpcode: Map<number, Z80Instruction> | undefined;

/** Packs the opcode bytes into one number, with the prefixes highest. */
function opcodeKey(encoding: (number | Field)[]): number {
  return encoding.reduce<number>((key, part) => (typeof part === 'number' ? (key << 8) | part : key), 0);
}

export function decodeZ80(byteAt: (offset: number) => number): Z80Instruction | undefined {
  byOpcode ??= new Map(z80Instructions().map((entry) => [opcodeKey(entry.encoding), entry]));
  const first = byteAt(0);
  const isIndexed = first === 0xdd || first === 0xfd;
  if (!isIndexed && first !== 0xcb && first !== 0xed) return byOpcode.get(first);
  const second = byteAt(1);
  return byOpcode.get(opcodeKey(isIndexed && second === 0xcb ? [first, second, byteAt(3)] : [first, second]));
}

/** Bytes that no instruction's text assembles to come out as `.db`, with what they do in a comment. */
export function disassembleZ80(
  read: (address: number) => number,
  address: number,
  nameOf?: (address: number) => string | undefined,
): Instruction {
  const byteAt = (offset: number): number => read((address + offset) & 0xffff);
  const asData = (length: number, meaning: string): string =>
    `.db ${Array.from({ length }, (_, offset) => hex(byteAt(offset))).join(', ')} ; ${meaning}`;
  const entry = decodeZ80(byteAt);
  if (!entry) {
    return { text: asData(1, 'ignored prefix'), length: 1, cycles: 4, flow: Flow.next, conditional: false };
  }

  const { mnemonic, encoding, length, cycles, cyclesTaken, flow } = entry;
  const named = (value: number): string => nameOf?.(value) ?? hex(value, 16);
  let operands = entry.operands.join(', ');
  let target: number | undefined;
  let isExpressible = entry.canonical;
  // Only the last field is ever wider than a byte, so an index into the encoding is an offset too.
  encoding.forEach((field, offset) => {
    if (field === 'n') {
      operands = operands.replace('{n}', () => hex(byteAt(offset)));
    } else if (field === 'd') {
      const distance = signed(byteAt(offset));
      operands = operands.replace('+{d}', () => (distance < 0 ? '-' : '+') + hex(Math.abs(distance)));
    } else if (field === 'nn') {
      const word = byteAt(offset) | (byteAt(offset + 1) << 8);
      if (flow !== Flow.next) target = word;
      operands = operands.replace('{nn}', () => named(word));
    } else if (field === 'rel') {
      const distance = length + signed(byteAt(offset));
      const destination = (address + distance) & 0xffff;
      target = destination;
      isExpressible &&= destination === address + distance;
      operands = operands.replace('{rel}', () => named(destination));
    }
  });
  if (mnemonic === 'rst') {
    target = Number(operands);
    operands = hex(target);
  }

  const text = operands ? `${mnemonic} ${operands}` : mnemonic;
  const conditional = cyclesTaken !== undefined;
  return {
    text: isExpressible ? text : asData(length, text),
    length,
    cycles,
    cyclesTaken,
    flow,
    conditional,
    target,
  };
}
