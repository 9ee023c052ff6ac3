import type { Region, SystemId, VideoTiming } from '../../shared/systems.ts';
import type { Program } from '../program/program.ts';
import { M68K_SPEC } from './m68k/spec.ts';
import type { CpuSpec, Machine } from './machine.ts';
import { neoGeoTiming } from './neogeo/lspc/timing.ts';
import { NeoGeo } from './neogeo/neo-geo.ts';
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
    create: (program, region) => new MasterSystem(program.rom, id, region, program.mapper),
  };
}

const SYSTEMS: Record<SystemId, System> = {
  sms: sega8Bit('sms'),
  gg: sega8Bit('gg'),
  neogeo: {
    cpuSpec: M68K_SPEC,
    timing: neoGeoTiming,
    create: (program, region) =>
      new NeoGeo(program.rom, program.otherRoms ?? {}, region, program.isSystemRom),
  },
};

/** Returns the program's console in its power-on state. */
export function createMachine(program: Program, region: Region): Machine {
  return SYSTEMS[program.system].create(program, region);
}

export function cpuSpecOf(system: SystemId): CpuSpec {
  return SYSTEMS[system].cpuSpec;
}

export function timingOf(system: SystemId, region: Region): VideoTiming {
  return SYSTEMS[system].timing(region);
}
