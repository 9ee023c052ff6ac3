/** SDCC's linker writes Intel HEX. This lays it out as a ROM, as devkitSMS's makesms and ihx2sms do. */
import { UserError } from '../../../shared/diagnostics.ts';
import { decodeText } from '../encoding.ts';
import { MAX_ROM_BYTES, type NamedBytes } from '../zip.ts';
import type { RomFormat } from './rom-format.ts';

const BANK_SIZE = 0x4000;
const SLOT_2 = 0x8000;
const RAM_START = 0xc000;
const RecordType = { data: 0, end: 1, segment: 2, upperAddress: 4 };
/** A record has its length, two bytes of address and its type before its data, and a checksum after it. */
const RECORD_HEADER_SIZE = 4;
/** A file has a little over two characters for each byte. */
export const MAX_INTEL_HEX_BYTES = 3 * MAX_ROM_BYTES;

const SegaHeader = { start: 0x7ff0, text: 'TMR SEGA', region: 0x7fff, gameGearRegions: [5, 6, 7] };

export interface RomChunk {
  romOffset: number;
  bytes: Uint8Array;
}

function decodeRecord(line: string): Buffer | undefined {
  const record = Buffer.from(line.slice(1), 'hex');
  const isWhole =
    line[0] === ':' &&
    line.length === 1 + 2 * record.length &&
    record.length === RECORD_HEADER_SIZE + record[0] + 1;
  return isWhole && record.reduce((sum, byte) => sum + byte, 0) % 0x100 === 0 ? record : undefined;
}

/**
 * Returns the bytes that a file puts in the ROM. For makesms, the upper half of an address is its bank. For ihx2sms,
 * every bank is linked at $8000, and each record at that address starts the next one.
 */
export function readIntelHex({ name, bytes }: NamedBytes): RomChunk[] {
  const chunks: RomChunk[] = [];
  let [upperAddress, startsOfSlot2] = [0, 0];
  for (const [index, wholeLine] of decodeText(bytes).split('\n').entries()) {
    const line = wholeLine.trim();
    if (!line) continue;
    const refuse = (reason: string): UserError => new UserError(`${name}:${index + 1}: ${reason}`);
    const record = decodeRecord(line);
    if (!record) throw refuse('this is not a whole Intel HEX record. Link the program again.');
    const [address, type, data] = [
      record.readUInt16BE(1),
      record[3],
      record.subarray(RECORD_HEADER_SIZE, -1),
    ];
    if (type === RecordType.end) return chunks;
    if (type === RecordType.segment)
      throw refuse(
        "SDCC's linker writes no segment records. Give Zester the ROM that is made from this file.",
      );
    if (type === RecordType.upperAddress) upperAddress = data[0] * 0x100 + data[1];
    if (type !== RecordType.data || data.length === 0) continue;

    if (address >= RAM_START) {
      throw refuse(
        `it has bytes at $${address.toString(16).toUpperCase()}, which is RAM. ` +
          'Look for a bank that is too full, or a variable with both __at and a value.',
      );
    }
    if (upperAddress === 0 && address === SLOT_2) startsOfSlot2++;
    const laterBanks = address >= SLOT_2 ? Math.max(0, startsOfSlot2 - 1) : 0;
    const romOffset =
      upperAddress === 0
        ? address + laterBanks * BANK_SIZE
        : upperAddress * BANK_SIZE + (address % BANK_SIZE);
    if (!(romOffset + data.length <= MAX_ROM_BYTES)) throw refuse('this address is beyond any cartridge.');
    chunks.push({ romOffset, bytes: data });
  }
  throw new UserError(`${name} is cut short: it has no end record. Link the program again.`);
}

export const intelHex: RomFormat = {
  systems: ['sms', 'gg'],
  extensions: { '.ihx': 'sms' },
  exclusiveExtensions: ['.ihx'],
  maxBytes: MAX_INTEL_HEX_BYTES,
  read({ file }) {
    const chunks = readIntelHex(file);
    const end = chunks.reduce((most, { romOffset, bytes }) => Math.max(most, romOffset + bytes.length), 0);
    const rom = new Uint8Array(Math.ceil(end / BANK_SIZE) * BANK_SIZE);
    for (const { romOffset, bytes } of chunks) rom.set(bytes, romOffset);
    const { start, text, region, gameGearRegions } = SegaHeader;
    const hasHeader = String.fromCharCode(...rom.subarray(start, start + text.length)) === text;
    const isGameGear = hasHeader && gameGearRegions.includes(rom[region] >> 4);
    return { rom, filesRead: [], ...(isGameGear && { system: 'gg' }) };
  },
};
