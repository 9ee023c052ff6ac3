import { FatalError } from '../../core/errors.ts';
import type { RomImage } from '../../core/rom-image.ts';
import type { HeaderRequest } from '../build.ts';
import type { HeaderField } from '../directives/header.ts';
import type { MemoryMap } from '../memory-map.ts';
import type { Placer } from './place.ts';

const HEADER_SIZE = 16;
const SIGNATURE = 'TMR SEGA';
const [RESERVED, CHECKSUM, PRODUCT, REGION_AND_SIZE] = [8, 10, 12, 15];
const SMS_EXPORT = 4;
/** Where the console looks for the end of the header. */
const HEADER_ENDS = [0x8000, 0x4000, 0x2000];
/** The bytes that the checksum covers, by the header's size code. */
const CHECKED_SIZES = new Map(
  Object.entries({ a: 8, b: 16, c: 32, d: 48, e: 64, f: 128, 0: 256, 1: 512, 2: 1024 }).map(
    ([code, kilobytes]) => [parseInt(code, 16), kilobytes * 1024],
  ),
);

/** The Master System's ROM header, as the source asked for it. */
export class SmsHeader {
  private readonly request: HeaderRequest;
  private readonly start: number;
  private readonly sizeCode: number;
  private readonly checkedSize: number;
  /** WLA DX puts the checksum where ROMSIZE implies a header, even when the rest of the header is elsewhere. */
  private readonly checksumHeader: number;

  constructor(request: HeaderRequest, memory: MemoryMap) {
    this.request = request;
    const end = HEADER_ENDS.find((size) => size <= memory.romSize);
    if (!end) throw new FatalError('A ROM with a header must be at least 8 KB.', request.frame);
    const field = (name: HeaderField): number | undefined => request.fields?.get(name)?.[0];
    this.sizeCode = field('romsize') ?? 0xc - HEADER_ENDS.indexOf(end);
    const impliedSize = CHECKED_SIZES.get(this.sizeCode) ?? end;
    this.checkedSize = field('checksumsize') ?? impliedSize;
    this.start = field('baseaddress') ?? end - HEADER_SIZE;
    this.checksumHeader = field('baseaddress') ?? Math.min(impliedSize, end) - HEADER_SIZE;
    const lowest = request.sdsc ? HEADER_SIZE : 0;
    if (this.start < lowest || this.start + HEADER_SIZE > memory.romSize) {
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

  write({ bytes }: RomImage): void {
    const { start, checkedSize, checksumHeader } = this;
    const { signature, fields } = this.request;
    if (signature) bytes.set(Buffer.from(SIGNATURE), start);
    if (fields) {
      const [low, middle, high] = fields.get('productcode') ?? [0, 0, 0];
      bytes.set([...(fields.get('reservedspace') ?? [0, 0]), 0, 0], start + RESERVED);
      bytes.set([low, middle, (high << 4) | (fields.get('version')?.[0] ?? 0)], start + PRODUCT);
    }
    const region = fields?.get('regioncode')?.[0] ?? SMS_EXPORT;
    bytes[start + REGION_AND_SIZE] = (region << 4) | this.sizeCode;

    const forced = fields?.get('forcechecksum')?.[0];
    if (forced === undefined && checkedSize > bytes.length) return;
    const sum =
      forced ??
      sumOf(bytes, 0, Math.min(checksumHeader, checkedSize)) +
        sumOf(bytes, checksumHeader + HEADER_SIZE, checkedSize);
    bytes.set([sum & 0xff, (sum >> 8) & 0xff], checksumHeader + CHECKSUM);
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
