/** The ROMs and the RAMs, and where they are mapped. */
import {
  BANK_WINDOW,
  neoGeoSite,
  P_BANK_SIZE,
  SYSTEM_ROM_SIZE,
  SYSTEM_ROM_START,
  WORK_RAM_SIZE,
  WORK_RAM_START,
} from '../../program/neogeo-map.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import { COLOURS_PER_BANK } from './lspc/palette.ts';
import { Latch, paletteStartOf } from './ports.ts';

/** The top four bits of an address select one of these. The palette is mirrored up to `lastPalette`. */
export const MemoryRegion = {
  rom: 0,
  ram: 1,
  bankWindow: 2,
  ports: 3,
  palette: 4,
  lastPalette: 7,
  system: 12,
} as const;

const PALETTE_START = MemoryRegion.palette << 20;
const PAGE_WORDS = 0x8000;
const PAGES_PER_REGION = 16;
/** The system ROM can take over this many bytes at the start of the address space. */
const SWAPPED_VECTORS = 0x80;

// These are offsets into `words`, which starts with the work RAM.
const OPEN_BUS = PAGE_WORDS;
const SWAPPED_PAGE = 2 * PAGE_WORDS;
const SYSTEM = 3 * PAGE_WORDS;
const CARTRIDGE = SYSTEM + SYSTEM_ROM_SIZE / 2;

export function isPalette(address: number): boolean {
  return address >> 20 >= MemoryRegion.palette && address >> 20 <= MemoryRegion.lastPalette;
}

export class NeoGeoMemory {
  /** All the memory that code can run from is in this one array, so that a fetch takes only two loads. */
  readonly words: Uint16Array;
  /** For each 64 KB of the address space, this holds where it starts in `words`. */
  readonly pages = new Int32Array(256).fill(OPEN_BUS);
  /** This holds both banks of the palette. */
  readonly palette = new Uint16Array(2 * COLOURS_PER_BANK);
  /** The palette bank in use starts at this index. */
  private paletteStart = 0;
  bank = 0;
  /** This is `Program.rom`, which is the system ROM if there is no cartridge. */
  private readonly rom: Uint8Array;
  private readonly romSize: number;
  /** This many bytes of the system ROM are `Program.rom`. */
  private readonly programSystemSize: number;

  /** Without a cartridge the system ROM is the program, so its bytes have the sites of `Program.rom`. */
  constructor(cartridge: Uint8Array | null, systemRom: Uint8Array) {
    const rom = cartridge ?? new Uint8Array();
    this.rom = cartridge ?? systemRom;
    this.romSize = rom.length;
    this.programSystemSize = cartridge ? 0 : systemRom.length;
    const words = new Uint16Array(
      CARTRIDGE + Math.max(1, Math.ceil(rom.length / 2 / PAGE_WORDS)) * PAGE_WORDS,
    ).fill(0xffff);
    this.words = words;
    this.load(systemRom.subarray(0, SYSTEM_ROM_SIZE), SYSTEM);
    this.load(rom, CARTRIDGE);
    words.copyWithin(SWAPPED_PAGE, CARTRIDGE, CARTRIDGE + PAGE_WORDS);
    words.copyWithin(SWAPPED_PAGE, SYSTEM, SYSTEM + SWAPPED_VECTORS / 2);
    // Real RAM starts out as noise. A fixed noise shows a missing initialisation, and shows it every time.
    for (let index = 0; index < WORK_RAM_SIZE / 2; index++)
      words[index] = Math.imul(index + 1, 0x9e3779b1) >>> 16;
    for (let page = 0; page < PAGES_PER_REGION; page++) {
      this.pages[(WORK_RAM_START >> 16) + page] = 0;
      this.pages[(SYSTEM_ROM_START >> 16) + page] = SYSTEM + ((page * PAGE_WORDS) % (SYSTEM_ROM_SIZE / 2));
    }
    this.mapCartridge(0, 0);
    this.selectBank(0);
    this.applyLatch(0);
  }

  /** Cartridges decode up to three bits. */
  selectBank(value: number): void {
    this.bank = (value & 7) % Math.max(1, Math.ceil(this.romSize / P_BANK_SIZE) - 1);
    this.mapCartridge(BANK_WINDOW, (this.bank + 1) * P_BANK_SIZE);
  }

  applyLatch(latch: number): void {
    this.pages[0] = latch & Latch.cartridgeVectors ? CARTRIDGE : SWAPPED_PAGE;
    this.paletteStart = paletteStartOf(latch);
  }

  paletteIndex(address: number): number {
    return this.paletteStart + ((address >> 1) & (COLOURS_PER_BANK - 1));
  }

  /** Returns the word that contains an address. */
  peekWord(address: number): number {
    if (isPalette(address)) return this.palette[this.paletteIndex(address)];
    return this.words[this.pages[address >> 16] + ((address & 0xffff) >> 1)];
  }

  /** Stores a word in work RAM or the palette, and ignores any other address. */
  pokeWord(address: number, value: number): void {
    if (address >> 20 === MemoryRegion.ram) this.words[(address & 0xffff) >> 1] = value;
    else if (isPalette(address)) this.palette[this.paletteIndex(address)] = value;
  }

  siteOf(address: number): Site {
    if (address >> 20 === MemoryRegion.ram)
      return OUTSIDE_ROM + WORK_RAM_START + (address & (WORK_RAM_SIZE - 1));
    if (address < SWAPPED_VECTORS && this.pages[0] === SWAPPED_PAGE) return this.systemSite(address);
    if (address >> 20 === MemoryRegion.system) return this.systemSite(address % SYSTEM_ROM_SIZE);
    if (isPalette(address)) return OUTSIDE_ROM + PALETTE_START + (address % (COLOURS_PER_BANK * 2));
    const site = neoGeoSite(this.bank, address);
    return site < this.romSize || site >= OUTSIDE_ROM ? site : OUTSIDE_ROM + address;
  }

  private systemSite(offset: number): Site {
    return offset < this.programSystemSize ? offset : OUTSIDE_ROM + SYSTEM_ROM_START + offset;
  }

  /** The site must be even, as an instruction's is. */
  patchRom(site: Site, bytes: Uint8Array): void {
    this.rom.set(bytes, site);
    this.load(bytes, (this.programSystemSize > 0 ? SYSTEM : CARTRIDGE) + site / 2);
    this.words.copyWithin(SWAPPED_PAGE, CARTRIDGE, CARTRIDGE + PAGE_WORDS);
    this.words.copyWithin(SWAPPED_PAGE, SYSTEM, SYSTEM + SWAPPED_VECTORS / 2);
  }

  save(): [ram: Uint16Array, palette: Uint16Array, bank: Uint8Array] {
    return [this.words.slice(0, WORK_RAM_SIZE / 2), this.palette.slice(), Uint8Array.of(this.bank)];
  }

  restore([ram, palette, bank]: ReturnType<NeoGeoMemory['save']>): void {
    this.words.set(ram);
    this.palette.set(palette);
    this.selectBank(bank[0]);
  }

  private load(bytes: Uint8Array, start: number): void {
    for (let at = 0; at < bytes.length; at += 2)
      this.words[start + at / 2] = (bytes[at] << 8) | (bytes[at + 1] ?? 0xff);
  }

  private mapCartridge(address: number, offset: number): void {
    for (let page = 0; page < PAGES_PER_REGION; page++) {
      const start = CARTRIDGE + offset / 2 + page * PAGE_WORDS;
      this.pages[(address >> 16) + page] = start < this.words.length ? start : OPEN_BUS;
    }
  }
}
