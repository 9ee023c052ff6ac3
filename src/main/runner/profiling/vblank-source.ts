import { cyclesPerFrame } from '../../../shared/systems.ts';
import type { Machine } from '../../emulator/machine.ts';
import type { VblankSource } from '../../profile/frames/load-log.ts';

/** A video chip may turn its display off, and starts VBlank later in a taller mode. */
export function vblankSourceOf({ timing, videoMode: mode }: Machine): VblankSource {
  return {
    startOf: (frame) => frame * cyclesPerFrame(timing) + mode.activeLines * timing.cyclesPerLine,
    isDisplayOn: () => mode.isDisplayOn,
  };
}
