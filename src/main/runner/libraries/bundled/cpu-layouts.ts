import type { SystemId } from '../../../../shared/systems.ts';

/** All that differs between the libraries of two CPUs, beyond the CPU's own byte order. Sizes are in bytes. */
export interface CpuLayout {
  /** The call that starts a `describe` or an `it`. */
  callSize: number;
  /** The return that ends a handler. */
  returnSize: number;
  /** An address, and also an expected or actual value. */
  pointerSize: number;
  /** What the clobber assertions treat as one register. */
  registerSize: number;
  /** Code after a text starts at a multiple of this. */
  alignment: number;
  /** What one address in VRAM holds. */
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
