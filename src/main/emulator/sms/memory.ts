/**
 * The Master System's address space: three 16 KB slots behind the cartridge's mapper, then 8 KB of RAM and its mirror.
 * It is kept as one flat array, into which a bank is copied when it is mapped, because reads far outnumber switches.
 */
import type { MapperId } from '../../../shared/systems.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import type { BusObserver } from '../machine.ts';
import type { TraceBlock } from '../trace-block.ts';
import { Z80Store } from '../z80/store.ts';
import { Trap, type Z80Memory } from '../z80/traps.ts';
import { MAPPERS, NO_REGISTER, SEGA_REGISTERS, type Mapper, type RamWindow } from './mappers.ts';

/** V8 reloads an exported or imported binding on every use, so the hot paths use these local constants. */
const RAM_START = 0xc000;
const RAM_SIZE = 0x2000;
const FIRST_OUTSIDE = OUTSIDE_ROM;
const MAPPER_START = SEGA_REGISTERS;
export const WORK_RAM = { start: RAM_START, size: RAM_SIZE };
/** RAM does not start as zeros, so that code which relies on cleared RAM fails here as it can on a console. */
export const POWER_ON_BYTE = 0xf0;

const BANK_SIZE = 0x4000;
const PAGE_BITS = 10;
const CARTRIDGE_RAM_SLOT = 2;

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
  private readonly mapper: Mapper;
  private readonly registers: Uint8Array;
  /** This follows from the registers, and is null while no cartridge RAM is mapped. */
  private ramWindow: RamWindow | null = null;
  /** The two banks are allocated by the first write, so that most snapshots need not hold them. */
  private cartridgeRam: Uint8Array | null = null;
  /** This holds the site of the first byte of each 1 KB page. */
  private readonly pageSites = new Int32Array(0x10000 >> PAGE_BITS);

  constructor(rom: Uint8Array, mapper: MapperId = 'sega') {
    this.mapper = MAPPERS[mapper];
    this.registers = Uint8Array.from(this.mapper.powerOnRegisters);
    this.rom = rom;
    this.romSize = rom.length;
    this.bytes.fill(POWER_ON_BYTE, RAM_START);
    this.setSites(RAM_START, RAM_START + RAM_SIZE, OUTSIDE_ROM + RAM_START);
    this.setSites(RAM_START + RAM_SIZE, 0x10000, OUTSIDE_ROM + RAM_START);
    this.resetTraps();
    this.mapRom(0, this.mapper.fixedSize, 0);
    for (let slot = 0; slot < 3; slot++) this.mapSlot(slot);
  }

  siteOf(address: number): Site {
    const site = this.pageSites[(address & 0xffff) >> PAGE_BITS] + (address & ((1 << PAGE_BITS) - 1));
    return site < this.romSize || site >= FIRST_OUTSIDE ? site : OUTSIDE_ROM + address;
  }

  /** Whether a write to this address is lost. A mapper's register is not ROM, though reading it gives the ROM's byte. */
  isRom(address: number): boolean {
    return address < (this.ramWindow?.start ?? RAM_START) && this.mapper.registerAt(address) === NO_REGISTER;
  }

  isRam(address: number): boolean {
    return address >= (this.ramWindow?.start ?? RAM_START);
  }

  /** Does nothing where the mapper cannot page that address. */
  mapSite(address: number, site: Site): void {
    const register = 1 + Math.floor(address / BANK_SIZE);
    if (site >= this.romSize || address >= RAM_START || !this.mapper.pagedSlots.includes(register - 1))
      return;
    const registers = this.registers.slice();
    if (this.siteOf(address) !== site) registers[register] = Math.floor(site / BANK_SIZE);
    if (this.isRam(address)) this.mapper.disableRam(registers);
    this.setRegisters(registers);
    // A game reads its present bank back from the RAM under the register.
    if (this.hasRegisterCopies) this.poke(MAPPER_START + register, registers[register]);
  }

  /** Restores the mapper from what `save` gave, and those bytes of RAM that hold copies of its registers. */
  restoreBanks(state: Uint8Array): void {
    const { registers, bytes } = this;
    for (let register = 0; this.hasRegisterCopies && register < registers.length; register++) {
      const address = MAPPER_START + register;
      if (bytes[address] === registers[register])
        this.poke(address, state[registers.length + (address & (RAM_SIZE - 1))]);
    }
    this.setRegisters(state);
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
    if (address >= RAM_START && address < MAPPER_START) return;
    const register = this.mapper.registerAt(address);
    if (register !== NO_REGISTER) this.writeMapper(register, value);
  }

  poke(address: number, value: number): void {
    if (address >= RAM_START) {
      this.bytes[address] = this.bytes[address ^ RAM_SIZE] = value;
    } else if (this.ramWindow !== null && address >= this.ramWindow.start) {
      this.cartridgeRam ??= new Uint8Array(2 * BANK_SIZE).fill(POWER_ON_BYTE);
      this.cartridgeRam[this.ramWindow.offset + address - this.ramWindow.start] = value;
      this.bytes[address] = value;
    }
  }

  patchRom(site: Site, bytes: Uint8Array): void {
    this.rom.set(bytes, site);
    for (let page = 0; page < RAM_START >> PAGE_BITS; page++) {
      const offset = site - this.pageSites[page];
      const end = Math.min(offset + bytes.length, 1 << PAGE_BITS);
      for (let at = Math.max(offset, 0); at < end; at++)
        this.bytes[(page << PAGE_BITS) + at] = bytes[at - offset];
    }
  }

  /** Saves the mapper, the work RAM and, once it has been written, the cartridge RAM. */
  save(): Uint8Array {
    const state = new Uint8Array(this.registers.length + RAM_SIZE + (this.cartridgeRam?.length ?? 0));
    state.set(this.registers);
    state.set(this.bytes.subarray(RAM_START, RAM_START + RAM_SIZE), this.registers.length);
    if (this.cartridgeRam) state.set(this.cartridgeRam, this.registers.length + RAM_SIZE);
    return state;
  }

  restore(state: Uint8Array): void {
    const ramEnd = this.registers.length + RAM_SIZE;
    const ram = state.subarray(this.registers.length, ramEnd);
    this.bytes.set(ram, RAM_START);
    this.bytes.set(ram, RAM_START + RAM_SIZE);
    this.cartridgeRam = state.length > ramEnd ? state.slice(ramEnd) : null;
    this.registers.set(state.subarray(0, this.registers.length));
    this.ramWindow = this.mapper.ramWindow(this.registers);
    if (this.observer !== null) this.resetTraps();
    for (let slot = 0; slot < 3; slot++) this.mapSlot(slot);
  }

  /** A cartridge of two banks needs no mapper, so its game may keep variables at the end of RAM. */
  private get hasRegisterCopies(): boolean {
    return this.mapper === MAPPERS.sega && this.romSize > 2 * BANK_SIZE;
  }

  /** Maps only the slots that change, since a bank is mapped by copying it. */
  private setRegisters(values: Uint8Array): void {
    const { registers } = this;
    for (let register = 0; register < registers.length; register++)
      if (registers[register] !== values[register]) this.setRegister(register, values[register]);
  }

  /** A cartridge ignores the bits of a bank number that it has no use for. */
  private bankOf(value: number): number {
    return (value & this.mapper.bankMask) % Math.max(1, Math.ceil(this.romSize / BANK_SIZE));
  }

  private writeMapper(register: number, value: number): void {
    const previous = this.registers[register];
    this.setRegister(register, value);
    this.traceBlock?.cut();
    if (register > 0) this.observer?.bankSwitch(register - 1, this.bankOf(value), this.bankOf(previous));
  }

  private setRegister(register: number, value: number): void {
    const previous = this.registers[register];
    const previousWindow = this.ramWindow;
    this.registers[register] = value;
    this.ramWindow = this.mapper.ramWindow(this.registers);
    if (this.ramWindow !== previousWindow) this.mapSlot(CARTRIDGE_RAM_SLOT);
    if (register > 0 && value !== previous) this.mapSlot(register - 1);
  }

  private mapSlot(slot: number): void {
    const start = slot * BANK_SIZE;
    const ramWindow = slot === CARTRIDGE_RAM_SLOT ? this.ramWindow : null;
    const skipped = slot === 0 ? this.mapper.fixedSize : 0;
    const offset = this.bankOf(this.registers[slot + 1]) * BANK_SIZE;
    this.mapRom(start + skipped, ramWindow?.start ?? start + BANK_SIZE, offset + skipped);
    if (ramWindow) this.mapCartridgeRam(ramWindow);
  }

  private mapCartridgeRam({ start, offset }: RamWindow): void {
    if (this.cartridgeRam)
      this.bytes.set(this.cartridgeRam.subarray(offset, offset + RAM_START - start), start);
    else this.bytes.fill(POWER_ON_BYTE, start, RAM_START);
    this.setSites(start, RAM_START, OUTSIDE_ROM + start);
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
