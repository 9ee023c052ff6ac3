import { join } from 'node:path';
import { assemble } from '../../src/main/assembler/assemble.ts';
import { createMachine } from '../../src/main/emulator/create-machine.ts';
import { Flow, type Machine } from '../../src/main/emulator/machine.ts';
import { resourcesFolder } from '../../src/main/service/paths.ts';
import { buildSource } from './suites.ts';
import { temporaryFolder } from './temporary-folder.ts';

export const FRAME = 768 * 264;

/** Assembles AS source as main.asm. */
export function assemble68k(source: string, files = {}, options = {}) {
  const entry = join(temporaryFolder({ ...files, 'main.asm': source }), 'main.asm');
  return assemble({ entry, system: 'neogeo', resourcesFolder: resourcesFolder(), ...options });
}

const QUIET_VBLANK = ' move.w #4,REG_IRQACK\n move.b d0,REG_DIPSW\n rte';

/** A cartridge whose USER is `code`, followed by a loop at the label `Done`. `before` goes above the header. */
export const cartridgeSource = (code: string, { vblank = QUIET_VBLANK, before = '', after = '' } = {}) =>
  ` cpu 68000\n supmode on\n${before}\n include "regdefs.asm"\n include "header.asm"\n org $300\n` +
  `VBLANK:\n${vblank}\nUSER:\n${code}\nDone: bra Done\n${after}\n`;

/** Steps until `isReached`, and returns the last flow. */
export function stepUntil(machine: Machine, isReached: (flow: Flow) => boolean, frames = 20) {
  const limit = machine.cycles + frames * FRAME;
  while (machine.cycles < limit) {
    const flow = machine.step();
    if (isReached(flow)) return flow;
  }
  throw new Error(`Not reached in ${frames} frames. The last fault: ${machine.fault?.message}`);
}

/** A machine that has booted a cartridge, and stands at USER. */
export function bootCartridge(code: string, parts = {}, files = {}) {
  const program = buildSource(cartridgeSource(code, parts), files);
  const machine = createMachine(program, 'ntsc');
  const addressOf = (name: string) => program.labels.find((label) => label.name === name).address;
  const runTo = (name: string) => stepUntil(machine, () => machine.pc === addressOf(name));
  const runToFault = () => (stepUntil(machine, (flow) => flow === Flow.fault), machine.fault);
  runTo('USER');
  return { program, machine, addressOf, runTo, runToFault };
}

/** `count` words of VRAM, `step` words apart. */
export function vramWords(machine: Machine, address: number, count = 1, step = 1) {
  const [vram] = machine.videoMemories;
  return Array.from({ length: count }, (_, index) => {
    const offset = (address + index * step) * 2;
    return (vram.peek(offset) << 8) | vram.peek(offset + 1);
  });
}
