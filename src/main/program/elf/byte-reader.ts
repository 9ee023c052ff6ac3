/** A part of a binary file is cut short or contradicts itself. The message completes "it is damaged: …". */
export class DamagedData extends Error {}

/** Runs `read`. If the data is damaged, it reports the reason and returns undefined. */
export function unlessDamaged<Result>(
  read: () => Result,
  report: (reason: string) => void,
): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof DamagedData)) throw error;
    report(error.message);
    return undefined;
  }
}

/** A LEB128 number has seven bits in each byte, so this many hold 64 bits. */
const MAX_LEB128_BYTES = 10;
const utf8 = new TextDecoder();

/** Reads big-endian values in order. Reading past the end throws `DamagedData`. */
export class ByteReader {
  private readonly data: Uint8Array;
  offset: number;

  constructor(data: Uint8Array, offset = 0) {
    this.data = data;
    this.offset = offset;
  }

  get remaining(): number {
    return this.data.length - this.offset;
  }

  /** Moves on by `count` bytes, and returns the offset of the first. */
  skip(count: number): number {
    if (!(this.offset >= 0 && count >= 0 && count <= this.remaining))
      throw new DamagedData('it ends too soon');
    this.offset += count;
    return this.offset - count;
  }

  bytes(count: number): Uint8Array {
    return this.data.subarray(this.skip(count), this.offset);
  }

  /** Returns a reader of the next `count` bytes, which counts offsets as this one does. */
  part(count: number): ByteReader {
    const start = this.skip(count);
    return new ByteReader(this.data.subarray(0, this.offset), start);
  }

  unsigned(size: number): number {
    let value = 0;
    for (let at = this.skip(size); at < this.offset; at++) value = value * 256 + this.data[at];
    return value;
  }

  u8(): number {
    return this.data[this.skip(1)];
  }

  s8(): number {
    return (this.u8() << 24) >> 24;
  }

  u16(): number {
    return this.unsigned(2);
  }

  u32(): number {
    return this.unsigned(4);
  }

  uleb128(): number {
    return this.leb128(false);
  }

  sleb128(): number {
    return this.leb128(true);
  }

  /** Reads UTF-8 text that ends in a zero byte. */
  text(): string {
    const end = this.data.indexOf(0, this.offset);
    if (end < 0) throw new DamagedData('a name has no end');
    return utf8.decode(this.bytes(end + 1 - this.offset).subarray(0, -1));
  }

  private leb128(isSigned: boolean): number {
    let value = 0;
    for (let index = 0; index < MAX_LEB128_BYTES; index++) {
      const byte = this.u8();
      const isLast = byte < 0x80;
      const digit = isLast && isSigned && byte >= 0x40 ? byte - 0x80 : byte & 0x7f;
      value += digit * 128 ** index;
      if (isLast) return value;
    }
    throw new DamagedData('a number is too long');
  }
}
