import type { Picture } from '../../../../shared/graphics.ts';
import { blankPicture, opaquePixel, pixelsOf } from '../../pictures.ts';
import { drawBackground, ABOVE_SPRITES, SCREEN_WIDTH } from './background.ts';
import { decodePalette } from './palette.ts';
import { VdpSettings } from './settings.ts';
import { Sprites } from './sprites.ts';
import { TILE_SIZE } from './tiles.ts';
import { CRAM_TARGET, type Vdp } from './vdp.ts';

/** The Game Gear's LCD shows the middle of the picture. */
const LCD = { width: 160, height: 144 };

function pixelPalette(cram: Uint8Array): Int32Array {
  return new Int32Array(decodePalette(cram).map(({ rgb }) => opaquePixel(rgb)));
}

/** Draws the present state, with the raster effects of the last finished frame applied to it. */
export function renderScreen(vdp: Vdp): Picture {
  const settings = new VdpSettings();
  settings.registers.set(vdp.settings.registers);
  const cram = vdp.cram.slice();
  const set = (target: number, value: number): void => {
    if (target < CRAM_TARGET) settings.registers[target] = value;
    else cram[target - CRAM_TARGET] = value;
  };
  const changes = vdp.raster.lastFrame();
  for (const { target, previous } of changes.toReversed()) set(target, previous);

  const { activeLines } = vdp.settings;
  const sprites = new Sprites(vdp.vram, settings);
  const pixels = new Uint8Array(SCREEN_WIDTH);
  const { width, height } = vdp.isGameGear ? LCD : { width: SCREEN_WIDTH, height: activeLines };
  const [left, top] = [(SCREEN_WIDTH - width) / 2, (activeLines - height) / 2];
  const picture = blankPicture(width, height);
  const shown = pixelsOf(picture);
  let palette = pixelPalette(cram);
  let applied = 0;
  for (let line = top; line < top + height; line++) {
    const appliedBefore = applied;
    for (; applied < changes.length && changes[applied].line <= line; applied++) {
      set(changes[applied].target, changes[applied].value);
    }
    if (applied > appliedBefore) {
      palette = pixelPalette(cram);
      sprites.invalidate();
    }

    if (settings.isDisplayOn && settings.isMode4) {
      drawBackground(vdp.vram, settings, line, pixels);
      sprites.selectLine(line);
      sprites.draw(pixels);
      if (settings.hidesLeftColumn) pixels.fill(settings.backdropColour, 0, TILE_SIZE);
    } else {
      pixels.fill(settings.backdropColour);
    }
    for (let x = 0; x < width; x++)
      shown[(line - top) * width + x] = palette[pixels[left + x] & ~ABOVE_SPRITES];
  }
  return picture;
}
