/**
 * These are whole numbers in LEB128: seven bits to a byte, with the top bit set in all but a number's last byte. Most
 * counts are small, so a long run's figures take about a third of the memory that 32-bit numbers would.
 */
export type PackedCounts = Uint8Array;

const RADIX = 0x80;
/** No safe integer takes more bytes than this. */
const MAX_BYTES = 8;

/** Packing goes through this buffer, so that it leaves no garbage but its result. */
let scratch = new Uint8Array(0);

export function packCounts(counts: readonly number[]): PackedCounts {
  if (scratch.length < MAX_BYTES * counts.length) scratch = new Uint8Array(2 * MAX_BYTES * counts.length);
  let length = 0;
  for (let count of counts) {
    // Moments outgrow the 32 bits that shifts work on.
    for (; count >= RADIX; count = Math.floor(count / RADIX)) scratch[length++] = RADIX + (count % RADIX);
    scratch[length++] = count;
  }
  return scratch.slice(0, length);
}

/** Reads packed counts back in order. */
export class CountReader {
  private readonly bytes: PackedCounts;
  private at = 0;

  constructor(bytes: PackedCounts) {
    this.bytes = bytes;
  }

  get hasMore(): boolean {
    return this.at < this.bytes.length;
  }

  next(): number {
    let byte = this.bytes[this.at++];
    let count = byte & (RADIX - 1);
    for (let weight = RADIX; byte >= RADIX; weight *= RADIX) {
      byte = this.bytes[this.at++];
      count += (byte & (RADIX - 1)) * weight;
    }
    return count;
  }
}
