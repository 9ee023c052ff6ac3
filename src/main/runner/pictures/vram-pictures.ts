/** Draws video memory as it is, beside how it would look with the bytes that a test expected. */
import { isDeepStrictEqual } from 'node:util';
import type { Picture, VideoInspection } from '../../../shared/graphics.ts';
import type { FailurePictures } from '../../../shared/results.ts';
import { VideoSpace, type Machine } from '../../emulator/machine.ts';
import { blankPicture } from '../../emulator/pictures.ts';
import { comparePictures } from './compare.ts';
import { crop, draw } from './compose.ts';

/**
 * Entries of the placeholder palette are multiples of this step. It is odd so that they differ from each other. On a
 * Master System the first four run from black to white.
 */
const PLACEHOLDER_COLOUR_STEP = 21;
/** This many tiles are shown around a difference in the tilemap or the sprites. */
const MARGIN = 2;

function spriteLayer({ sprites }: VideoInspection, { width, height }: Picture): Picture {
  const layer = blankPicture(width, height);
  for (const { picture, x, y } of sprites.toReversed()) draw(layer, picture, x, y);
  return layer;
}

/** Draws the tilemap, the sprites or the tiles, whichever holds the difference, cropped to where it shows. */
function picturesOfChange(wanted: VideoInspection, found: VideoInspection): FailurePictures | undefined {
  const placementsOf = ({ sprites }: VideoInspection): number[][] =>
    sprites.map(({ x, y, tile }) => [x, y, tile]);
  const inTilemap = !isDeepStrictEqual(wanted.tilemap.cells, found.tilemap.cells);
  const inSprites = !isDeepStrictEqual(placementsOf(wanted), placementsOf(found));
  const [expected, actual] = [wanted, found].map((video) => {
    if (inTilemap) return video.tilemap.picture;
    return inSprites ? spriteLayer(video, video.tilemap.picture) : video.tiles.picture;
  });
  const { count, box, difference } = comparePictures(expected, actual);
  if (count === 0) return undefined;

  const { tileSize } = found.tiles;
  const margin = inTilemap || inSprites ? MARGIN : 0;
  const from = (edge: number): number => Math.max(0, (Math.floor(edge / tileSize) - margin) * tileSize);
  const to = (edge: number, limit: number): number =>
    Math.min(limit, (Math.ceil(edge / tileSize) + margin) * tileSize);
  const shown = {
    left: from(box.left),
    top: from(box.top),
    right: to(box.right, actual.width),
    bottom: to(box.bottom, actual.height),
  };
  return {
    expected: crop(expected, shown),
    actual: crop(actual, shown),
    difference: crop(difference, shown),
  };
}

/**
 * Draws expected and actual VRAM, and leaves the machine unchanged. Returns undefined if no pixel would differ, as
 * between two blank tiles.
 */
export function picturesOfVram(
  machine: Machine,
  address: number,
  expected: number[],
): FailurePictures | undefined {
  const before = machine.snapshot();
  function attempt(): FailurePictures | undefined {
    const found = machine.inspectVideo();
    expected.forEach((byte, index) => machine.pokeVideo(VideoSpace.vram, address + index, byte));
    const wanted = machine.inspectVideo();
    machine.restore(before);
    return picturesOfChange(wanted, found);
  }
  const inOwnColours = attempt();
  if (inOwnColours) return inOwnColours;
  // Most tests never load a palette, so the second attempt uses a placeholder one.
  for (let offset = 0; offset < machine.videoMemories[VideoSpace.palette].size; offset++)
    machine.pokeVideo(VideoSpace.palette, offset, offset * PLACEHOLDER_COLOUR_STEP);
  return attempt();
}
