import { cyclesPerFrame } from '../../../shared/systems.ts';
import type { Machine } from '../../emulator/machine.ts';
import { MasterSystem } from '../../emulator/sms/master-system.ts';
import type { VblankSource } from '../../profile/frames/load-log.ts';

/**
 * The Master System's VDP can turn its display off, and starts VBlank later in its 224-line and 240-line modes. The Neo
 * Geo's display is always on and has one height.
 */
export function vblankSourceOf(machine: Machine): VblankSource {
  const { timing } = machine;
  const mode = machine instanceof MasterSystem ? machine['vdp'].settings : { ...timing, isDisplayOn: true };
  return {
    startOf: (frame) => frame * cyclesPerFrame(timing) + mode.activeLines * timing.cyclesPerLine,
    isDisplayOn: () => mode.isDisplayOn,
  };
}
