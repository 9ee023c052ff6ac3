/** Finds the bytes of video memory behind the wrong part of a screen, by changing them and drawing it again. */
import type { Picture } from '../../../../shared/graphics.ts';
import type { Machine } from '../../../emulator/machine.ts';
import { videoPlaceOf, type Cell } from './cells.ts';
import type { Seed } from './criterion.ts';
import { Dependence } from './dependence-graph.ts';
import type { Tracer } from './tracer.ts';

/** The screen is drawn about this many times. Half go to whole instructions, and half to parts of the best of them. */
const MAX_DRAWINGS = 48;
const PARTS = 8;
/** Pictures are compared in squares of 8 by 8 pixels, so that a sprite still counts when it has moved a little. */
const SQUARE_BITS = 3;
/** A change of the lowest bit and of this one moves a sprite, picks another tile or alters a colour. */
const CHANGED_BITS = 0x05;

function differingSquares(first: Picture, second: Picture): Set<number> {
  const squares = new Set<number>();
  if (first.rgba.length !== second.rgba.length) return squares;
  const [one, other] = [first, second].map(({ rgba }) => new Uint32Array(Uint8Array.from(rgba).buffer));
  for (let pixel = 0; pixel < one.length; pixel++) {
    if (one[pixel] === other[pixel]) continue;
    const [x, y] = [pixel % first.width, Math.floor(pixel / first.width)];
    squares.add((y >> SQUARE_BITS) * first.width + (x >> SQUARE_BITS));
  }
  return squares;
}

/** The machine must stand at the failure. It gives no seeds if the failure's pictures are not of the screen. */
export function pictureSeeds(
  { graph, recorder }: Tracer,
  machine: Machine,
  expected: Picture,
  actual: Picture,
): Seed[] {
  const screen = machine.renderScreen();
  const wrong = differingSquares(expected, actual);
  if (screen.width !== actual.width || screen.height !== actual.height || wrong.size === 0) return [];

  /** Returns how well the squares that these bytes draw match the wrong ones, from 0 to 1. */
  function likeness(cells: Cell[]): number {
    const flip = (): void =>
      cells.map(videoPlaceOf).forEach(({ memory, offset }) => {
        machine.pokeVideo(memory, offset, machine.videoMemories[memory].peek(offset) ^ CHANGED_BITS);
      });
    flip();
    const drawn = differingSquares(screen, machine.renderScreen());
    flip();
    const shared = [...drawn].filter((square) => wrong.has(square)).length;
    return shared && shared / Math.sqrt(drawn.size * wrong.size);
  }
  const scored = (groups: Cell[][]): { cells: Cell[]; score: number }[] =>
    groups.map((cells) => ({ cells, score: likeness(cells) })).sort((a, b) => b.score - a.score);

  const latestFirst = recorder
    .writtenVideoCells()
    .sort((a, b) => recorder.writerOf(b) - recorder.writerOf(a));
  const byInstruction = Map.groupBy(latestFirst, (cell) => graph.statements[recorder.writerOf(cell)].site);
  const wholes = scored([...byInstruction.values()].slice(0, MAX_DRAWINGS / 2));
  const divided = wholes
    .filter(({ cells, score }) => score > 0 && cells.length > 1)
    .slice(0, MAX_DRAWINGS / 2 / PARTS);
  const parts = divided.flatMap(({ cells }) => [
    ...Map.groupBy(cells, (_, index) => Math.floor((index * PARTS) / cells.length)).values(),
  ]);
  const all = [...wholes, ...scored(parts)].filter(({ score }) => score > 0);
  const best = Math.max(...all.map(({ score }) => score));
  return all.flatMap(({ cells, score }) =>
    cells.map((cell) => ({
      node: recorder.writerOf(cell),
      strength: (score / best) ** 2,
      dependence: Dependence.data,
      cell,
    })),
  );
}
