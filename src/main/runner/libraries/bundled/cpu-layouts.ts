import type { SystemId } from '../../../../shared/systems.ts';

/** Holds everything that differs between the libraries of two CPUs, apart from byte order. Sizes are in bytes. */
export interface CpuLayout {
  /** This is the size of the call that starts a `describe` or an `it`. */
  callSize: number;
  /** This is the size of the return that ends a handler. */
  returnSize: number;
  /** This is the size of an address, and also of an expected or actual value. */
  pointerSize: number;
  /** The clobber assertions compare registers in units of this size. */
  registerSize: number;
  /** Code after a text starts at a multiple of this. */
  alignment: number;
  /** Each VRAM address holds this many bytes. */
  videoCellSize: number;
}

const Z80: CpuLayout = {
  callSize: 3,
  returnSize: 1,
  pointerSize: 2,
  registerSize: 1,
  alignment: 1,
  videoCellSize: 1,
};
const M68K: CpuLayout = {
  callSize: 6,
  returnSize: 2,
  pointerSize: 4,
  registerSize: 4,
  alignment: 2,
  videoCellSize: 2,
};

export const CPU_LAYOUTS: Record<SystemId, CpuLayout> = { sms: Z80, gg: Z80, neogeo: M68K };
