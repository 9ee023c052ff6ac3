/** Writes the contents of a C variable as people read them, such as `{x: -3, name: [72, 105, 0]}`. */
import { hex } from '../../../shared/format.ts';
import type { CType } from '../../program/c-types.ts';
import type { Replay } from '../../runner/replay/replay.ts';
import { isNumber } from '../c-variables.ts';

/** A value is cut short after this many numbers, arrays and structs. */
const MAX_PARTS = 48;
/** An array is cut short after this many elements. */
const MAX_ELEMENTS = 8;

/** Returns the byte at an offset from the start of the variable. */
type ReadByte = (offset: number) => number;

class ValueWriter {
  private readonly replay: Replay;
  private readonly read: ReadByte;
  private partsLeft = MAX_PARTS;

  constructor(replay: Replay, read: ReadByte) {
    this.replay = replay;
    this.read = read;
  }

  write(type: CType, offset: number): string {
    this.partsLeft--;
    if (type.kind === 'struct') {
      const members = this.replay.program.structs?.[type.key] ?? [];
      const member = (index: number): string =>
        `${members[index].name}: ${this.write(members[index].type, offset + members[index].offset)}`;
      return `{${this.list(members.length, Infinity, member)}}`;
    }
    if (type.kind === 'array') {
      const element = (index: number): string => this.write(type.element, offset + index * type.element.size);
      return `[${this.list(type.count, MAX_ELEMENTS, element)}]`;
    }
    return this.scalar(type, offset);
  }

  private list(count: number, most: number, item: (index: number) => string): string {
    const items: string[] = [];
    while (items.length < Math.min(count, most) && this.partsLeft > 0) items.push(item(items.length));
    return (items.length < count ? [...items, '…'] : items).join(', ');
  }

  private scalar(type: CType, offset: number): string {
    const { kind, size } = type;
    if (size === 0) return '?';
    if (size > 8 || (kind === 'unknown' && !isNumber(type)))
      return this.list(size, MAX_ELEMENTS, (index) => hex(this.read(offset + index), 8));
    const { bigEndian, addressBits } = this.replay.harness.machine.cpuSpec;
    const bytes = Buffer.from(Array.from({ length: size }, (_, index) => this.read(offset + index)));
    if (!bigEndian) bytes.reverse();
    if (kind === 'float' && size === 4) return String(Number(bytes.readFloatBE().toPrecision(7)));
    if (kind === 'float' && size === 8) return String(bytes.readDoubleBE());
    const unsigned = BigInt(`0x${bytes.toString('hex')}`);
    if (type.kind === 'integer') return String(type.signed ? BigInt.asIntN(8 * size, unsigned) : unsigned);
    // Hex shows that nothing is known of the sign.
    return hex(Number(unsigned), kind === 'pointer' ? addressBits : 8 * size);
  }
}

export function valueOfBytes(replay: Replay, type: CType, read: ReadByte): string {
  return new ValueWriter(replay, read).write(type, 0);
}

export function valueAt(replay: Replay, type: CType, address: number): string {
  const { machine } = replay.harness;
  const addressMask = 2 ** machine.cpuSpec.addressBits - 1;
  return valueOfBytes(replay, type, (offset) => machine.peek((address + offset) & addressMask));
}
