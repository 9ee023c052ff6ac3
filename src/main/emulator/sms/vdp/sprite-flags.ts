import type { VdpSettings } from './settings.ts';
import { NO_COLLISION, Sprites } from './sprites.ts';
import { cycleOfColumn } from './timing.ts';

/** Bits of an outcome, above its collision cycle. */
const KNOWN = 0x100;
const OVERFLOWS = 0x200;

/** What the sprites do to the status flags on each line. It is worked out without drawing, and remembered. */
export class SpriteFlags {
  private readonly settings: VdpSettings;
  private readonly sprites: Sprites;
  private readonly outcomes = new Uint16Array(256);
  private isStale = false;

  constructor(vram: Uint8Array, settings: VdpSettings) {
    this.settings = settings;
    this.sprites = new Sprites(vram, settings);
  }

  /** Call when VRAM or a register changes. */
  forget(): void {
    this.isStale = true;
  }

  overflows(line: number): boolean {
    return (this.outcomeOf(line) & OVERFLOWS) !== 0;
  }

  /** Cycles into the line at which two sprites first collide; 0 if none do. */
  collisionCycle(line: number): number {
    return this.outcomeOf(line) & 0xff;
  }

  private outcomeOf(line: number): number {
    if (this.isStale) this.outcomes.fill(0);
    this.isStale = false;
    return (this.outcomes[line] ||= this.evaluate(line));
  }

  /** With the display off the VDP still counts sprites, but draws none that could collide. */
  private evaluate(line: number): number {
    const { settings, sprites } = this;
    if (!settings.isMode4) return KNOWN;
    sprites.selectLine(line);
    const column = settings.isDisplayOn ? sprites.firstCollision() : NO_COLLISION;
    return (
      KNOWN | (sprites.overflows ? OVERFLOWS : 0) | (column === NO_COLLISION ? 0 : cycleOfColumn(column))
    );
  }
}
