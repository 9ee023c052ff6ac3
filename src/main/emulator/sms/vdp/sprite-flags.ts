import type { VdpSettings } from './settings.ts';
import { NO_COLLISION, Sprites } from './sprites.ts';
import { cycleOfColumn } from './timing.ts';

/** No sprite reaches this far into a line. */
const UNKNOWN = 0xff;

/** What the sprites do to the status flags on each line. It is worked out without drawing, and remembered. */
export class SpriteFlags {
  private readonly settings: VdpSettings;
  private readonly sprites: Sprites;
  private readonly collisionCycles = new Uint8Array(256);
  private areCollisionsStale = true;

  constructor(vram: Uint8Array, settings: VdpSettings) {
    this.settings = settings;
    this.sprites = new Sprites(vram, settings);
  }

  /** Call when a register changes, or the whole of VRAM. */
  forget(): void {
    this.sprites.forget();
    this.areCollisionsStale = true;
  }

  vramChanged(address: number): void {
    this.sprites.vramChanged(address);
    this.areCollisionsStale = true;
  }

  overflows(line: number): boolean {
    return this.sprites.overflows(line);
  }

  /** Cycles into the line at which two sprites first collide; 0 if none do, as when the display is off. */
  collisionCycle(line: number): number {
    if (!this.settings.isDisplayOn || this.sprites.countOn(line) < 2) return 0;
    if (this.areCollisionsStale) this.collisionCycles.fill(UNKNOWN);
    this.areCollisionsStale = false;
    if (this.collisionCycles[line] === UNKNOWN) {
      this.sprites.selectLine(line);
      const column = this.sprites.firstCollision();
      this.collisionCycles[line] = column === NO_COLLISION ? 0 : cycleOfColumn(column);
    }
    return this.collisionCycles[line];
  }
}
