import type { Region, SystemId, VideoTiming } from '../../shared/systems.ts';
import type { Program } from '../program/program.ts';
import type { CpuSpec, Machine } from './machine.ts';
import { MasterSystem } from './sms/master-system.ts';
import { smsTiming } from './sms/vdp/timing.ts';
import { Z80_SPEC } from './z80/spec.ts';

interface System {
  cpuSpec: CpuSpec;
  timing(region: Region): VideoTiming;
  create(program: Program, region: Region): Machine;
}

function sega8Bit(id: 'sms' | 'gg'): System {
  return {
    cpuSpec: Z80_SPEC,
    timing: (region) => smsTiming(id, region),
    create: (program, region) => new MasterSystem(program.rom, id, region),
  };
}

const SYSTEMS: Partial<Record<SystemId, System>> = {
  sms: sega8Bit('sms'),
  gg: sega8Bit('gg'),
};

function systemOf(id: SystemId): System {
  const system = SYSTEMS[id];
  if (!system) throw new Error(`There is no emulator for the system "${id}".`);
  return system;
}

/** The program's console, just switched on. */
export function createMachine(program: Program, region: Region): Machine {
  return systemOf(program.system).create(program, region);
}

export function cpuSpecOf(system: SystemId): CpuSpec {
  return systemOf(system).cpuSpec;
}

export function timingOf(system: SystemId, region: Region): VideoTiming {
  return systemOf(system).timing(region);
}
