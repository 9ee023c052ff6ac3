import { FatalError } from '../../core/errors.ts';
import type { HeaderField, HeaderRequest } from '../state/header-request.ts';
import type { MemoryMap } from '../state/memory-map.ts';
import type { Placer } from './place.ts';

const HEADER_SIZE = 16;
const SIGNATURE = 'TMR SEGA';
const [RESERVED, CHECKSUM, PRODUCT, REGION_AND_SIZE] = [8, 10, 12, 15];
const SMS_EXPORT = 4;
/** The console looks for a header that ends at one of these offsets. */
const HEADER_ENDS = [0x8000, 0x4000, 0x2000];
/** Maps the header's size code to the number of bytes that the checksum covers. */
const CHECKED_SIZES = new Map(
  Object.entries({ a: 8, b: 16, c: 32, d: 48, e: 64, f: 128, 0: 256, 1: 512, 2: 1024 }).map(
    ([code, kilobytes]) => [parseInt(code, 16), kilobytes * 1024],
  ),
);

/** Writes the Master System's ROM header as the source asked for it. */
export class SmsHeader {
  private readonly request: HeaderRequest;
  /** A header normally ends at this offset in a ROM of this size. */
  private readonly standardEnd: number;
  private readonly start: number;

  constructor(request: HeaderRequest, memory: MemoryMap) {
    this.request = request;
    const end = HEADER_ENDS.find((size) => size <= memory.romSize);
    if (!end) throw new FatalError('A ROM with a header must be at least 8 KB.', request.frame);
    this.standardEnd = end;
    this.start = this.field('baseaddress') ?? end - HEADER_SIZE;
    if (this.start < (request.sdsc ? HEADER_SIZE : 0) || this.start + HEADER_SIZE > memory.romSize) {
      throw new FatalError('BASEADDRESS puts the header outside the ROM.', request.frame);
    }
    if (!request.sdsc) return;
    const bank = memory.bankAt(this.start - HEADER_SIZE);
    Object.assign(request.sdsc, { bank, org: this.start - HEADER_SIZE - memory.bankStarts[bank] });
  }

  /** Keeps sections off the bytes that `write` will set. */
  reserve(placer: Placer): void {
    const { start, request } = this;
    if (request.sdsc) placer.reserve(start - HEADER_SIZE, start);
    if (request.fields) return placer.reserve(start, start + HEADER_SIZE);
    if (request.signature) placer.reserve(start, start + SIGNATURE.length);
    placer.reserve(start + CHECKSUM, start + PRODUCT);
    placer.reserve(start + REGION_AND_SIZE, start + HEADER_SIZE);
  }

  /**
   * Writes the header. A field that the source does not set keeps the bytes that its data or the background put
   * there.
   */
  write(bytes: Uint8Array, isWritten: (site: number) => boolean, warn: (message: string) => void): void {
    const { start, standardEnd } = this;
    const { signature, fields } = this.request;
    const own = (offset: number): number | undefined =>
      isWritten(start + offset) ? bytes[start + offset] : undefined;
    if (signature) bytes.set(Buffer.from(SIGNATURE), start);
    if (fields) {
      const last = own(PRODUCT + 2) ?? 0;
      const [low, middle, high] = fields.get('productcode') ?? [
        own(PRODUCT) ?? 0,
        own(PRODUCT + 1) ?? 0,
        last >> 4,
      ];
      bytes.set(
        fields.get('reservedspace') ?? [own(RESERVED) ?? 0, own(RESERVED + 1) ?? 0],
        start + RESERVED,
      );
      bytes.set([low, middle, (high << 4) | (this.field('version') ?? last & 0xf)], start + PRODUCT);
    }
    const defaults = own(REGION_AND_SIZE) ?? (SMS_EXPORT << 4) | (0xc - HEADER_ENDS.indexOf(standardEnd));
    const sizeCode = this.field('romsize') ?? defaults & 0xf;
    bytes[start + REGION_AND_SIZE] = ((this.field('regioncode') ?? defaults >> 4) << 4) | sizeCode;
    bytes.fill(0, start + CHECKSUM, start + PRODUCT);

    const impliedSize = CHECKED_SIZES.get(sizeCode) ?? Infinity;
    const size = this.field('checksumsize') ?? impliedSize;
    const forced = this.field('forcechecksum');
    if (forced === undefined && size > bytes.length) {
      return warn("The header's size code does not fit this ROM, so its checksum is left as 0.");
    }
    // WLA DX puts the checksum where the size code implies a header, even when the rest of it is elsewhere.
    const header = this.field('baseaddress') ?? Math.min(impliedSize, standardEnd) - HEADER_SIZE;
    const sum = forced ?? sumOf(bytes, 0, Math.min(header, size)) + sumOf(bytes, header + HEADER_SIZE, size);
    bytes.set([sum & 0xff, (sum >> 8) & 0xff], header + CHECKSUM);
  }

  private field(name: HeaderField): number | undefined {
    return this.request.fields?.get(name)?.[0];
  }
}

function sumOf(bytes: Uint8Array, start: number, end: number): number {
  let sum = 0;
  for (let offset = start; offset < end; offset++) sum += bytes[offset];
  return sum;
}

/** Region codes 5 to 7 are the Game Gear's. */
export function hasGameGearHeader(rom: Uint8Array): boolean {
  return HEADER_ENDS.some((end) => {
    const header = rom.subarray(end - HEADER_SIZE, end);
    const region = header[REGION_AND_SIZE] >> 4;
    return String.fromCharCode(...header).startsWith(SIGNATURE) && region >= 5 && region <= 7;
  });
}
