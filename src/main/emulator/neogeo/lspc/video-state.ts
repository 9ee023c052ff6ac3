import type { OtherRoms } from '../../../program/neogeo-map.ts';
import { Latch, paletteStartOf } from '../ports.ts';
import { ModeBit, RasterTarget, type Lspc } from './lspc.ts';
import { COLOURS_PER_BANK, rgbOf } from './palette.ts';

/** This one transparent tile stands in for a ROM that the cartridge lacks. */
const NO_TILES = new Uint8Array(128);

/** This is a copy of all the state that a picture depends on. */
export class VideoState {
  readonly vram: Uint16Array;
  readonly spriteRom: Uint8Array;
  fixRom: Uint8Array = NO_TILES;
  /** This is the auto-animation counter, or null when auto-animation is switched off. */
  readonly animation: number | null;

  private readonly paletteBanks: Uint16Array;
  private readonly roms: OtherRoms;
  private latch = 0;
  /** A bank's colours are worked out when it is first shown. These are keyed by the latch's bits for bank and shadow. */
  private readonly decodedBanks = new Map<number, Uint32Array>();

  constructor(lspc: Lspc, paletteBanks: Uint16Array, latch: number, roms: OtherRoms) {
    this.vram = lspc.vram.slice();
    this.spriteRom = roms.sprites ?? NO_TILES;
    this.animation = lspc.mode & ModeBit.noAnimation ? null : lspc.animation;
    this.paletteBanks = paletteBanks.slice();
    this.roms = roms;
    this.setLatch(latch);
  }

  /** This is the palette bank in use, as raw words. */
  get palette(): Uint16Array {
    const start = paletteStartOf(this.latch);
    return this.paletteBanks.subarray(start, start + COLOURS_PER_BANK);
  }

  /** This has 0xRRGGBB for each entry of that bank. */
  get colours(): Uint32Array {
    const key = this.latch & (Latch.firstPalette | Latch.shadow);
    let colours = this.decodedBanks.get(key);
    if (!colours) {
      colours = new Uint32Array(this.palette).map((word) => rgbOf(word, isShadowed(key)));
      this.decodedBanks.set(key, colours);
    }
    return colours;
  }

  /** `target` is a `RasterTarget` plus an index. */
  set(target: number, value: number): void {
    if (target < RasterTarget.palette) this.vram[target] = value;
    else if (target < RasterTarget.latch) this.setColour(target - RasterTarget.palette, value);
    else this.setLatch(value);
  }

  private setColour(index: number, word: number): void {
    this.paletteBanks[index] = word;
    const entry = index % COLOURS_PER_BANK;
    for (const [key, colours] of this.decodedBanks)
      if (paletteStartOf(key) === index - entry) colours[entry] = rgbOf(word, isShadowed(key));
  }

  private setLatch(latch: number): void {
    const { fix = NO_TILES, boardFix = fix } = this.roms;
    this.latch = latch;
    this.fixRom = latch & Latch.cartridgeFix ? fix : boardFix;
  }
}

function isShadowed(latch: number): boolean {
  return (latch & Latch.shadow) !== 0;
}
