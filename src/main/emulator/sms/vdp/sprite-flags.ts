import type { VdpSettings } from './settings.ts';
import { NO_COLLISION, Sprites } from './sprites.ts';
import { cycleOfColumn } from './timing.ts';

/** This marks a line that is not yet computed. No sprite reaches this many cycles into a line. */
const UNKNOWN = 0xff;

/** This works out what the sprites do to the status flags on each line, without drawing, and caches the result. */
export class SpriteFlags {
  private readonly settings: VdpSettings;
  private readonly sprites: Sprites;
  private readonly collisionCycles = new Uint8Array(256);
  private areCollisionsStale = true;

  constructor(vram: Uint8Array, settings: VdpSettings) {
    this.settings = settings;
    this.sprites = new Sprites(vram, settings);
  }

  /** Call this when a register changes, or when all of VRAM is replaced. */
  invalidate(): void {
    this.sprites.invalidate();
    this.areCollisionsStale = true;
  }

  vramChanged(address: number): void {
    this.sprites.vramChanged(address);
    this.areCollisionsStale = true;
  }

  overflows(line: number): boolean {
    return this.sprites.overflows(line);
  }

  /** Returns the cycle within the line at which two sprites first collide, or 0 if none do or the display is off. */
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
