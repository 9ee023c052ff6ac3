import type { Picture } from '../../../../shared/graphics.ts';
import { paint } from '../../pictures.ts';
import { drawBackground, ABOVE_SPRITES, SCREEN_WIDTH } from './background.ts';
import { decodePalette } from './palette.ts';
import { CRAM_TARGET } from './raster-log.ts';
import { VdpSettings } from './settings.ts';
import { Sprites } from './sprites.ts';
import { TILE_SIZE } from './tiles.ts';
import type { Vdp } from './vdp.ts';

/** The Game Gear's LCD shows the middle of the picture. */
const LCD = { width: 160, height: 144 };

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
  const colours = new Int32Array(SCREEN_WIDTH * activeLines);
  let palette = decodePalette(cram);
  let applied = 0;
  for (let line = 0; line < activeLines; line++) {
    const appliedBefore = applied;
    for (; applied < changes.length && changes[applied].line <= line; applied++) {
      set(changes[applied].target, changes[applied].value);
    }
    if (applied > appliedBefore) {
      palette = decodePalette(cram);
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
    for (let x = 0; x < SCREEN_WIDTH; x++)
      colours[line * SCREEN_WIDTH + x] = palette[pixels[x] & ~ABOVE_SPRITES].rgb;
  }

  const { width, height } = vdp.isGameGear ? LCD : { width: SCREEN_WIDTH, height: activeLines };
  const corner = ((activeLines - height) / 2) * SCREEN_WIDTH + (SCREEN_WIDTH - width) / 2;
  return paint(width, height, (x, y) => colours[corner + y * SCREEN_WIDTH + x]);
}
