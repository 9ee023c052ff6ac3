export const SYSTEM_IDS = ['sms', 'gg', 'neogeo'] as const;
export type SystemId = (typeof SYSTEM_IDS)[number];

export const REGIONS = ['ntsc', 'pal'] as const;
export type Region = (typeof REGIONS)[number];

/** These are the mappers of Master System and Game Gear cartridges. */
export const MAPPER_IDS = ['sega', 'codemasters', 'korean'] as const;
export type MapperId = (typeof MAPPER_IDS)[number];

export interface VideoTiming {
  /** The clock rate is in CPU cycles per second. */
  clockRate: number;
  cyclesPerLine: number;
  linesPerFrame: number;
  /** Counts the lines of active display in the usual mode. Line 0 is the first, and the rest of the frame is VBlank. */
  activeLines: number;
}

export function cyclesPerFrame({ cyclesPerLine, linesPerFrame }: VideoTiming): number {
  return cyclesPerLine * linesPerFrame;
}

/** Returns where the beam is this many cycles after power-on. */
export function beamAt(
  cycles: number,
  timing: VideoTiming,
): { frame: number; line: number; isVblank: boolean } {
  const lines = Math.floor(cycles / timing.cyclesPerLine);
  const line = lines % timing.linesPerFrame;
  return { frame: Math.floor(lines / timing.linesPerFrame), line, isVblank: line >= timing.activeLines };
}

export interface RegisterSpec {
  /** The name is in lower case, as it is written in source: `a`, `hl'`, `d0`. */
  name: string;
  bits: number;
  /** The register is shown under this heading. */
  group: string;
  /** Lists the registers that make up this one, most significant first: `b` and `c` for `bc`. */
  parts?: string[];
}

export interface FlagSpec {
  /** This is the flag's letter in the data sheet, such as `Z`. */
  name: string;
  /** This is the flag's full name, such as `zero`. */
  title: string;
  register: string;
  bit: number;
}
