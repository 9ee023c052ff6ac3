import type { Flow } from '../../src/main/emulator/machine.ts';
import { MasterSystem } from '../../src/main/emulator/sms/master-system.ts';
import { Vdp } from '../../src/main/emulator/sms/vdp/vdp.ts';
import type { Picture } from '../../src/shared/graphics.ts';
import type { Region } from '../../src/shared/systems.ts';
import { z80Code, type Z80Line } from './z80-code.ts';

export const LINE = 228;
export const FRAME = 262 * LINE;
export const SPIN: Z80Line = ['jr {rel}', -2];

/** A console with these pieces of code, by address, in a ROM of `nop`s. */
export function consoleWith(
  code: Record<number, Z80Line[]> = { 0: [SPIN] },
  system: 'sms' | 'gg' = 'sms',
  region: Region = 'ntsc',
) {
  const rom = new Uint8Array(0x10000);
  for (const [address, lines] of Object.entries(code)) rom.set(z80Code(...lines), Number(address));
  return new MasterSystem(rom, system, region);
}

export function stepUntil(machine: MasterSystem, flow: Flow) {
  const limit = machine.cycles + 3 * FRAME;
  while (machine.step() !== flow) if (machine.cycles > limit) throw new Error(`No step had the flow ${flow}`);
}

/** Sets a VDP register through the control port. */
export function setVdpRegister(machine: MasterSystem, register: number, value: number) {
  machine.output(0xbf, value);
  machine.output(0xbf, 0x80 | register);
}

const TILEMAP = 0x3800;
const SPRITE_TABLE = 0x3f00;

/** A VDP by itself, with an empty sprite table and the display on. Accesses happen at the cycle `now`. */
export class VdpBench {
  readonly vdp: Vdp;
  now = 0;

  constructor({ isGameGear = false, lines = 262 } = {}) {
    this.vdp = new Vdp(isGameGear, lines);
    this.register(1, 0xc0).sprites([]);
  }

  at(line: number, cycle = 0) {
    this.now = line * LINE + cycle;
    this.vdp.beam.catchUp(this.now);
    return this;
  }

  command(word: number) {
    this.vdp.writeControl(word & 0xff, this.now);
    this.vdp.writeControl(word >> 8, this.now);
    return this;
  }

  data(...bytes: number[]) {
    for (const byte of bytes) this.vdp.writeData(byte, this.now);
    return this;
  }

  register(register: number, value: number) {
    return this.command(0x8000 | (register << 8) | value);
  }

  vram(address: number, ...bytes: number[]) {
    return this.command(0x4000 | address).data(...bytes);
  }

  cram(address: number, ...bytes: number[]) {
    return this.command(0xc000 | address).data(...bytes);
  }

  /** Each row is up to eight hex digits, one for each pixel. */
  tile(index: number, rows: string[]) {
    const planesOf = (row: string) =>
      [0, 1, 2, 3].map((plane) =>
        [...row].reduce((bits, digit, x) => bits | (((parseInt(digit, 16) >> plane) & 1) << (7 - x)), 0),
      );
    return this.vram(index * 32, ...rows.flatMap(planesOf));
  }

  solidTile(index: number, colour: number) {
    return this.tile(index, Array(8).fill(colour.toString(16).repeat(8)));
  }

  cell(column: number, row: number, entry: number, tilemap = TILEMAP) {
    return this.vram(tilemap + row * 64 + column * 2, entry & 0xff, entry >> 8);
  }

  /** `top` is the first line that the sprite is on. */
  sprites(sprites: [x: number, top: number, tile: number][]) {
    this.vram(SPRITE_TABLE, ...sprites.map(([, top]) => (top - 1) & 0xff), 0xd0);
    return this.vram(SPRITE_TABLE + 0x80, ...sprites.flatMap(([x, , tile]) => [x, tile]));
  }

  status() {
    return this.vdp.readStatus(this.now);
  }
}

/** 0xRRGGBB. */
export function rgbAt({ width, rgba }: Picture, x: number, y: number) {
  const offset = (y * width + x) * 4;
  return (rgba[offset] << 16) | (rgba[offset + 1] << 8) | rgba[offset + 2];
}
