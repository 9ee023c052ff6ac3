export const SYSTEM_IDS = ['sms', 'gg', 'neogeo'] as const;
export type SystemId = (typeof SYSTEM_IDS)[number];

export const REGIONS = ['ntsc', 'pal'] as const;
export type Region = (typeof REGIONS)[number];

/** These are the mappers of Master System and Game Gear cartridges. */
export const MAPPER_IDS = ['sega', 'codemasters', 'korean'] as const;
export type MapperId = (typeof MAPPER_IDS)[number];

export interface VideoTiming {
  /** CPU cycles a second. */
  clockRate: number;
  cyclesPerLine: number;
  linesPerFrame: number;
  /** Lines of active display in the usual mode. Line 0 is the first of them; the rest of the frame is VBlank. */
  activeLines: number;
}

export function cyclesPerFrame({ cyclesPerLine, linesPerFrame }: VideoTiming): number {
  return cyclesPerLine * linesPerFrame;
}

/** Where the beam is, this many cycles after power-on. */
export function beamAt(
  cycles: number,
  timing: VideoTiming,
): { frame: number; line: number; isVblank: boolean } {
  const lines = Math.floor(cycles / timing.cyclesPerLine);
  const line = lines % timing.linesPerFrame;
  return { frame: Math.floor(lines / timing.linesPerFrame), line, isVblank: line >= timing.activeLines };
}

export interface RegisterSpec {
  /** Lower case, as written in source: `a`, `hl'`, `d0`. */
  name: string;
  bits: number;
  /** The heading it is shown under. */
  group: string;
  /** Registers that make this one up, most significant first: `b` and `c` for `bc`. */
  parts?: string[];
}

export interface FlagSpec {
  /** The data sheet's letter, `Z`. */
  name: string;
  /** `zero`. */
  title: string;
  register: string;
  bit: number;
}
