/**
 * The Master System's address space: three 16 KB slots behind the Sega mapper, then 8 KB of RAM and its mirror.
 * It is kept as one flat array, into which a bank is copied when it is mapped, because reads far outnumber switches.
 */
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import type { BusObserver } from '../machine.ts';
import type { TraceBlock } from '../trace-block.ts';
import { Z80Store } from '../z80/store.ts';
import { Trap, type Z80Memory } from '../z80/traps.ts';

/** V8 reloads an exported or imported binding on every use, so the hot paths use these local constants. */
const RAM_START = 0xc000;
const RAM_SIZE = 0x2000;
const FIRST_OUTSIDE = OUTSIDE_ROM;
export const WORK_RAM = { start: RAM_START, size: RAM_SIZE };
/** RAM does not start as zeros, so that code which relies on cleared RAM fails here as it can on a console. */
export const POWER_ON_BYTE = 0xf0;

const BANK_SIZE = 0x4000;
const PAGE_BITS = 10;
/** The first kilobyte is never paged out, so that the interrupt vectors stay in place. */
const FIXED_SIZE = 1 << PAGE_BITS;
const CARTRIDGE_RAM_START = 0x8000;
const CARTRIDGE_RAM_SLOT = 2;
/** The mapper's control register is at this address, and the bank numbers of slots 0 to 2 follow it. */
const MAPPER_START = 0xfffc;
const RAM_ENABLE = 0x08;
const RAM_BANK = 0x04;

export class SmsMemory implements Z80Memory {
  readonly store = new Z80Store();
  readonly bytes = this.store.bytes;
  readonly mirror = RAM_SIZE;
  observer: BusObserver | null = null;
  /**
   * This is the trace block that ran last. A bank switch must cut it short, since the CPU works out all of its sites from
   * the first one.
   */
  traceBlock: TraceBlock | null = null;

  private readonly rom: Uint8Array;
  private readonly romSize: number;
  private readonly mapper = Uint8Array.of(0, 0, 1, 2);
  /** The two banks are allocated by the first write, so that most snapshots need not hold them. */
  private cartridgeRam: Uint8Array | null = null;
  /** This holds the site of the first byte of each 1 KB page. */
  private readonly pageSites = new Int32Array(0x10000 >> PAGE_BITS);

  constructor(rom: Uint8Array) {
    this.rom = rom;
    this.romSize = rom.length;
    this.bytes.fill(POWER_ON_BYTE, RAM_START);
    this.setSites(RAM_START, RAM_START + RAM_SIZE, OUTSIDE_ROM + RAM_START);
    this.setSites(RAM_START + RAM_SIZE, 0x10000, OUTSIDE_ROM + RAM_START);
    this.resetTraps();
    this.mapRom(0, FIXED_SIZE, 0);
    for (let slot = 0; slot < 3; slot++) this.mapSlot(slot);
  }

  siteOf(address: number): Site {
    const site = this.pageSites[(address & 0xffff) >> PAGE_BITS] + (address & ((1 << PAGE_BITS) - 1));
    return site < this.romSize || site >= FIRST_OUTSIDE ? site : OUTSIDE_ROM + address;
  }

  isRom(address: number): boolean {
    return address < (this.mapper[0] & RAM_ENABLE ? CARTRIDGE_RAM_START : RAM_START);
  }

  mute(address: number): void {
    this.store.traps[address] = address >= RAM_START && address < MAPPER_START ? Trap.none : Trap.write;
  }

  /** Traps every access if there is an observer, and otherwise only the writes that are not to plain RAM. */
  resetTraps(): void {
    this.store.traps.fill(this.observer === null ? Trap.write : Trap.read);
    if (this.observer === null) this.store.traps.fill(Trap.none, RAM_START, MAPPER_START);
  }

  reportRead(address: number, value: number): void {
    this.observer?.read(address, this.siteOf(address), value);
  }

  write(address: number, value: number): void {
    this.observer?.write(address, this.siteOf(address), value, this.bytes[address]);
    this.poke(address, value);
    if (address >= MAPPER_START) this.writeMapper(address - MAPPER_START, value);
  }

  poke(address: number, value: number): void {
    if (address >= RAM_START) {
      this.bytes[address] = this.bytes[address ^ RAM_SIZE] = value;
    } else if (address >= CARTRIDGE_RAM_START && this.mapper[0] & RAM_ENABLE) {
      this.cartridgeRam ??= new Uint8Array(2 * BANK_SIZE).fill(POWER_ON_BYTE);
      this.cartridgeRam[this.cartridgeRamOffset + address - CARTRIDGE_RAM_START] = value;
      this.bytes[address] = value;
    }
  }

  /** Saves the mapper, the work RAM and, once it has been written, the cartridge RAM. */
  save(): Uint8Array {
    const state = new Uint8Array(this.mapper.length + RAM_SIZE + (this.cartridgeRam?.length ?? 0));
    state.set(this.mapper);
    state.set(this.bytes.subarray(RAM_START, RAM_START + RAM_SIZE), this.mapper.length);
    if (this.cartridgeRam) state.set(this.cartridgeRam, this.mapper.length + RAM_SIZE);
    return state;
  }

  restore(state: Uint8Array): void {
    const ramEnd = this.mapper.length + RAM_SIZE;
    const ram = state.subarray(this.mapper.length, ramEnd);
    this.bytes.set(ram, RAM_START);
    this.bytes.set(ram, RAM_START + RAM_SIZE);
    this.cartridgeRam = state.length > ramEnd ? state.slice(ramEnd) : null;
    this.mapper.set(state.subarray(0, this.mapper.length));
    if (this.observer !== null) this.resetTraps();
    for (let slot = 0; slot < 3; slot++) this.mapSlot(slot);
  }

  private get cartridgeRamOffset(): number {
    return this.mapper[0] & RAM_BANK ? BANK_SIZE : 0;
  }

  /** A cartridge ignores the bits of a bank number that it has no use for. */
  private bankOf(value: number): number {
    return value % Math.max(1, Math.ceil(this.romSize / BANK_SIZE));
  }

  private writeMapper(register: number, value: number): void {
    const previous = this.mapper[register];
    this.mapper[register] = value;
    this.traceBlock?.cut();
    if (value !== previous) this.mapSlot(register === 0 ? CARTRIDGE_RAM_SLOT : register - 1);
    if (register > 0) this.observer?.bankSwitch(register - 1, this.bankOf(value), this.bankOf(previous));
  }

  private mapSlot(slot: number): void {
    const start = slot * BANK_SIZE;
    const end = start + BANK_SIZE;
    if (slot === CARTRIDGE_RAM_SLOT && this.mapper[0] & RAM_ENABLE) {
      const offset = this.cartridgeRamOffset;
      if (this.cartridgeRam) this.bytes.set(this.cartridgeRam.subarray(offset, offset + BANK_SIZE), start);
      else this.bytes.fill(POWER_ON_BYTE, start, end);
      this.setSites(start, end, OUTSIDE_ROM + start);
    } else {
      const skipped = slot === 0 ? FIXED_SIZE : 0;
      this.mapRom(start + skipped, end, this.bankOf(this.mapper[slot + 1]) * BANK_SIZE + skipped);
    }
  }

  /** Past the end of the ROM, the bus reads $FF. */
  private mapRom(start: number, end: number, offset: number): void {
    const present = this.rom.subarray(offset, offset + end - start);
    this.bytes.set(present, start);
    this.bytes.fill(0xff, start + present.length, end);
    this.setSites(start, end, offset);
  }

  private setSites(start: number, end: number, firstSite: Site): void {
    for (let address = start; address < end; address += 1 << PAGE_BITS) {
      this.pageSites[address >> PAGE_BITS] = firstSite + address - start;
    }
  }
}
