/**
 * What an instruction reads and writes, by register byte and flag bit. It follows from the instruction's bytes alone,
 * so it covers every way that the instruction can go: a conditional call counts as writing memory, taken or not. It
 * does not cover a step that ends in a fault.
 */

/** One byte of a register in `CpuSpec.registers`: `hl:1` is H. Byte 0 is the least significant. */
export type RegisterByte = `${string}:${number}`;

/** A number is an offset from the lowest address that the instruction wrote (as `to`) or read (as `from`). */
export type Place = RegisterByte | number;

/** A set of register bits, as a mask for each byte that has any. Flags are bits of their register. */
export type RegisterBits = ReadonlyMap<RegisterByte, number>;

export interface Copy {
  to: Place;
  from: Place;
}

export interface DataFlow {
  /**
   * These bits are read for their value, conditions and carry-in included. A bit that the instruction only sometimes
   * overwrites is here as well as in `writes`, since its old value may be the result.
   */
  readonly reads: RegisterBits;
  /** These bits are read to form the address of an operand, of a port or of a jump's target. */
  readonly addressReads: RegisterBits;
  /**
   * These bits are given a value, changed or not. They include the stack pointer and the targets of `copies`. The
   * program counter is left out, and so is the counting of the Z80's R.
   */
  readonly writes: RegisterBits;
  /**
   * This is the part of `writes` that belongs to pointers which only move by a fixed amount, as in a push, `ldi` or
   * `(a0)+`. Their new value depends on their old one, and not on the data that is moved.
   */
  readonly steppedPointers: RegisterBits;
  /** Whether a value from memory is used. Instruction fetches do not count, nor does a read that is thrown away. */
  readonly readsMemory: boolean;
  readonly writesMemory: boolean;
  /** Whether the CPU's own I/O space is used. To the 68000, a memory-mapped register is memory. */
  readonly readsPort: boolean;
  readonly writesPort: boolean;
  /** These bytes are copied whole, all at once. */
  readonly copies: readonly Copy[];
  /** Whether the copies only save values or restore them, as a push, a pop or an exchange does. */
  readonly savesOrRestores: boolean;
}

const WHOLE_BYTE = 0xff;

function addBits(set: Map<RegisterByte, number>, byte: RegisterByte, mask: number): void {
  if (mask !== 0) set.set(byte, (set.get(byte) ?? 0) | mask);
}

/** Collects the data flow of one instruction. Tell it of the accesses in the order that the CPU makes them. */
export class DataFlowBuilder implements DataFlow {
  readonly reads = new Map<RegisterByte, number>();
  readonly addressReads = new Map<RegisterByte, number>();
  readonly writes = new Map<RegisterByte, number>();
  readonly steppedPointers = new Map<RegisterByte, number>();
  readsMemory = false;
  writesMemory = false;
  readsPort = false;
  writesPort = false;
  readonly copies: Copy[] = [];
  savesOrRestores = false;

  read(places: readonly Place[], mask = WHOLE_BYTE): void {
    for (const place of places) {
      if (typeof place === 'number') this.readsMemory = true;
      else addBits(this.reads, place, mask);
    }
  }

  write(places: readonly Place[], mask = WHOLE_BYTE): void {
    for (const place of places) {
      if (typeof place === 'number') this.writesMemory = true;
      else {
        addBits(this.writes, place, mask);
        // In `movea (a0)+,a0` the value that is loaded replaces the stepped pointer.
        this.steppedPointers.delete(place);
      }
    }
  }

  modify(places: readonly Place[]): void {
    this.read(places);
    this.write(places);
  }

  readAddress(bytes: readonly RegisterByte[]): void {
    for (const byte of bytes) addBits(this.addressReads, byte, WHOLE_BYTE);
  }

  stepPointer(bytes: readonly RegisterByte[]): void {
    this.readAddress(bytes);
    this.write(bytes);
    for (const byte of bytes) addBits(this.steppedPointers, byte, WHOLE_BYTE);
  }

  /** Copies a byte to each place in `to`. Any further places in `from` are not used. */
  copy(to: readonly Place[], from: readonly Place[]): void {
    this.read(from.slice(0, to.length));
    this.write(to);
    this.copies.push(...to.map((place, index) => ({ to: place, from: from[index] })));
  }

  saveOrRestore(to: readonly Place[], from: readonly Place[]): void {
    this.copy(to, from);
    this.savesOrRestores = true;
  }

  exchange(first: readonly Place[], second: readonly Place[]): void {
    this.saveOrRestore(first, second);
    this.saveOrRestore(second, first);
  }
}

/** Returns the lowest `count` bytes of a register, least significant first. */
export function bytesOf(register: string, count: number): RegisterByte[] {
  return Array.from({ length: count }, (_, byte): RegisterByte => `${register}:${byte}`);
}

/** Indexes a table whose keys each list several names, with spaces between them. */
export function rulesByName<Rule>(rules: Record<string, Rule>): Map<string, Rule> {
  return new Map(
    Object.entries(rules).flatMap(([names, rule]) => names.split(' ').map((name) => [name, rule] as const)),
  );
}
