import { cpuSpecOf } from '../emulator/create-machine.ts';
import type { Instruction } from '../emulator/machine.ts';
import type { Program, Site } from '../program/program.ts';

/** For the length and cost of an instruction whose bank may not be mapped. It is decoded as if it were at address 0. */
export function instructionInRom({ system, rom }: Program, site: Site): Instruction {
  return cpuSpecOf(system).disassemble((offset) => rom[site + offset] ?? 0, 0);
}
