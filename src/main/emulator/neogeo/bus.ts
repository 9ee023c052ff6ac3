/** The bus routes the CPU's accesses to memory or to a port, and reports them to the observer. */
import type { M68kBus, M68kState } from '../m68k/state.ts';
import { VideoSpace, type BusObserver, type Machine } from '../machine.ts';
import { isPalette, MemoryRegion, type NeoGeoMemory } from './memory.ts';
import { isWordPort, portOf, type Ports } from './ports.ts';

/** Below this there is only ROM and work RAM. */
const PLAIN_MEMORY_END = MemoryRegion.ports << 20;

export const byteOf = (word: number, address: number): number => (address & 1 ? word & 0xff : word >> 8);

export const withByte = (word: number, address: number, byte: number): number =>
  address & 1 ? (word & 0xff00) | byte : (word & 0xff) | (byte << 8);

export class NeoGeoBus implements M68kBus {
  observer: BusObserver | null = null;
  portOverride: Machine['portOverride'] = null;
  portListener: Machine['portListener'] = null;
  /** The machine sets this once, after making the CPU, which needs the bus first. */
  cpu!: M68kState;
  private readonly words: Uint16Array;
  private readonly pages: Int32Array;
  private readonly memory: NeoGeoMemory;
  private readonly ports: Ports;

  constructor(memory: NeoGeoMemory, ports: Ports) {
    this.words = memory.words;
    this.pages = memory.pages;
    this.memory = memory;
    this.ports = ports;
  }

  fetch(address: number): number {
    return this.words[this.pages[address >> 16] + ((address & 0xffff) >> 1)];
  }

  readWord(address: number): number {
    if (address >= PLAIN_MEMORY_END) return this.readDeviceWord(address);
    const value = this.fetch(address);
    if (this.observer !== null) this.reportWordRead(this.observer, address, value);
    return value;
  }

  readByte(address: number): number {
    if (address >> 20 === MemoryRegion.ports) {
      const port = portOf(address);
      return isWordPort(port) ? byteOf(this.readPort(port), address) : this.readPort(port);
    }
    const value = byteOf(this.memory.peekWord(address), address);
    this.observer?.read(address, this.memory.siteOf(address), value);
    return value;
  }

  writeWord(address: number, value: number): void {
    if (address >> 20 === MemoryRegion.ram) {
      if (this.observer !== null) this.reportRamWrite(this.observer, address, value);
      this.words[(address & 0xffff) >> 1] = value;
    } else if (address >> 20 === MemoryRegion.ports && isWordPort(address)) {
      this.writePort(portOf(address), value);
    } else {
      this.writeByte(address, value >> 8);
      this.writeByte(address + 1, value & 0xff);
    }
  }

  writeByte(address: number, value: number): void {
    const { memory, observer } = this;
    if (address >> 20 === MemoryRegion.ports) {
      // The CPU puts a byte on both halves of the bus, and the video chip takes the whole of it at even addresses.
      if (!isWordPort(address)) this.writePort(portOf(address), value);
      else if ((address & 1) === 0) this.writePort(portOf(address), value * 0x101);
      return;
    }
    if (observer !== null) this.reportWrite(observer, address, value);
    if (isPalette(address)) this.logPaletteWrite(address, value);
    if (address >> 20 !== MemoryRegion.bankWindow) return this.poke(address, value);
    if ((address & 1) === 0) return;
    const previous = memory.bank;
    memory.selectBank(value);
    observer?.bankSwitch(0, memory.bank, previous);
  }

  peek(address: number): number {
    if (address >> 20 !== MemoryRegion.ports) return byteOf(this.memory.peekWord(address), address);
    const value = this.ports.peek(portOf(address), this.cpu.cycles);
    return isWordPort(address) ? byteOf(value, address) : value;
  }

  poke(address: number, value: number): void {
    this.memory.pokeWord(address, withByte(this.memory.peekWord(address), address, value));
  }

  private logPaletteWrite(address: number, byte: number): void {
    const index = this.memory.paletteIndex(address);
    const previous = this.memory.palette[index];
    this.ports.paletteChanging(index, previous, withByte(previous, address, byte), this.cpu.cycles);
  }

  private reportWordRead(observer: BusObserver, address: number, value: number): void {
    const site = this.memory.siteOf(address);
    observer.read(address, site, value >> 8);
    observer.read(address + 1, site + 1, value & 0xff);
  }

  private reportRamWrite(observer: BusObserver, address: number, value: number): void {
    const site = this.memory.siteOf(address);
    const previous = this.fetch(address);
    observer.write(address, site, value >> 8, previous >> 8);
    observer.write(address + 1, site + 1, value & 0xff, previous & 0xff);
  }

  private readDeviceWord(address: number): number {
    if (address >> 20 === MemoryRegion.ports && isWordPort(address)) return this.readPort(portOf(address));
    return (this.readByte(address) << 8) | this.readByte(address + 1);
  }

  private reportWrite(observer: BusObserver, address: number, value: number): void {
    const { memory } = this;
    const previous = byteOf(memory.peekWord(address), address);
    observer.write(address, memory.siteOf(address), value, previous);
    if (isPalette(address))
      observer.videoWrite(
        VideoSpace.palette,
        memory.paletteIndex(address) * 2 + (address & 1),
        value,
        previous,
      );
  }

  private readPort(port: number): number {
    const hardwareValue = this.ports.read(port, this.cpu.cycles);
    const value =
      (this.portOverride?.(port, hardwareValue) ?? hardwareValue) & (isWordPort(port) ? 0xffff : 0xff);
    this.observer?.portRead(port, value);
    return value;
  }

  private writePort(port: number, value: number): void {
    const { ports, cpu } = this;
    this.observer?.portWrite(port, value);
    this.portListener?.(port, value);
    if (ports.write(port, value, cpu.cycles)) cpu.deadline = 0;
    this.memory.applyLatch(ports.latch);
  }
}
