import { cpuSpecOf } from '../emulator/create-machine.ts';
import type { Instruction } from '../emulator/machine.ts';
import type { Program, Site } from '../program/program.ts';

/**
 * Decodes an instruction whose bank may not be mapped, to get its length and cycles. It is decoded as if it were at
 * address 0, so a relative branch's target is meaningless.
 */
export function instructionInRom({ system, rom }: Program, site: Site): Instruction {
  return cpuSpecOf(system).disassemble((offset) => rom[site + offset] ?? 0, 0);
}
