import { decodeText } from '../../../program/encoding.ts';

/** This many bytes exceed any string that an assembler accepts. The limit stops a read through a wild pointer. */
const MAX_TEXT_LENGTH = 0x4000;

/** Reads the protocol's numbers and texts in turn, from the ROM or from a machine. */
export class ByteReader {
  position: number;
  private readonly byteAt: (position: number) => number | undefined;
  private readonly bigEndian: boolean;

  constructor(byteAt: (position: number) => number | undefined, position: number, bigEndian: boolean) {
    this.byteAt = byteAt;
    this.position = position;
    this.bigEndian = bigEndian;
  }

  number(size: number): number {
    const bytes = Array.from({ length: size }, () => this.byte());
    return (this.bigEndian ? bytes : bytes.reverse()).reduce((value, byte) => value * 256 + byte, 0);
  }

  /** Reads a zero-terminated string, including its terminator. */
  text(): string {
    const bytes: number[] = [];
    for (let byte = this.byte(); byte !== 0 && bytes.length < MAX_TEXT_LENGTH; byte = this.byte())
      bytes.push(byte);
    return decodeText(Uint8Array.from(bytes));
  }

  /** Moves on to a multiple of `alignment`. */
  align(alignment: number): void {
    this.position = Math.ceil(this.position / alignment) * alignment;
  }

  private byte(): number {
    return this.byteAt(this.position++) ?? 0;
  }
}
