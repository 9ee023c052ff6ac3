import type { FrameRaster } from '../../shared/profile.ts';
import type { CallTree } from './call-tree.ts';

/** One replay keeps the raster of this many frames, which bounds the memory that a long test takes. */
export const RASTER_WINDOW = 1024;

/** Logs which node of a call tree had each cycle, through one window of frames. */
export class RasterLog {
  private readonly tree: CallTree;
  private readonly frameCycles: number;
  private readonly firstFrame: number;
  /** Each frame has three numbers for a slice: its start, its end, and twice its node plus one if it was idle. */
  private readonly frames: number[][] = [];

  constructor(tree: CallTree, frameCycles: number, firstFrame: number) {
    this.tree = tree;
    this.frameCycles = frameCycles;
    this.firstFrame = firstFrame;
  }

  add(moment: number, cycles: number, node: number, isIdle: boolean): void {
    const owner = 2 * node + Number(isIdle);
    const { frameCycles } = this;
    let index = Math.floor(moment / frameCycles) - this.firstFrame;
    let from = moment % frameCycles;
    for (let left = cycles; left > 0 && index < RASTER_WINDOW; index++, from = 0) {
      const to = Math.min(from + left, frameCycles);
      left -= to - from;
      if (index < 0) continue;
      const slices = (this.frames[index] ??= []);
      if (slices.at(-1) === owner && slices.at(-2) === from) slices[slices.length - 2] = to;
      else slices.push(from, to, owner);
    }
  }

  holds(frame: number): boolean {
    return frame >= this.firstFrame && frame < this.firstFrame + RASTER_WINDOW;
  }

  rasterOf(frame: number): FrameRaster {
    const raster: FrameRaster = { frame, paths: [], slices: [] };
    const numbers = this.frames[frame - this.firstFrame] ?? [];
    const pathOfNode = new Map<number, number>();
    for (let at = 0; at < numbers.length; at += 3) {
      const node = numbers[at + 2] >> 1;
      if (!pathOfNode.has(node)) {
        pathOfNode.set(node, raster.paths.length);
        raster.paths.push(this.tree.chainTo(node).map(({ name, kind }) => ({ name, kind })));
      }
      raster.slices.push({
        from: numbers[at],
        to: numbers[at + 1],
        path: pathOfNode.get(node)!,
        ...(numbers[at + 2] % 2 === 1 && { idle: true }),
      });
    }
    return raster;
  }
}
