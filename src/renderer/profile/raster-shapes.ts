import type { FrameRaster, PathStep } from '../../shared/profile.ts';
import { isChosen, type Chosen } from './chosen.ts';

/** All of one routine's own cycles in a frame. The outlines are SVG paths, a unit being a cycle by a line. */
interface RasterShape {
  owner: PathStep;
  cycles: number;
  /** The part that is inside the chosen routine or macro, and the rest. */
  inside: string;
  outside: string;
}

/** The end of one line, whole lines, and the start of another. */
export function outline(from: number, to: number, width: number): string {
  let path = '';
  for (let at = from; at < to;) {
    const x = at % width;
    const lines = x === 0 ? Math.max(1, Math.floor((to - at) / width)) : 1;
    const length = Math.min(width - x, to - at);
    path += `M${x} ${Math.floor(at / width)}h${length}v${lines}h${-length}z`;
    at += length * lines;
  }
  return path;
}

/** The most cycles first. With nothing chosen, everything is inside. */
export function rasterShapes({ paths, slices }: FrameRaster, width: number, chosen?: Chosen): RasterShape[] {
  const shapes = new Map<string, RasterShape>();
  for (const { from, to, path } of slices) {
    const steps = paths[path];
    const owner = steps.findLast(({ kind }) => kind !== 'macro')!;
    const key = `${owner.kind} ${owner.name}`;
    const shape = shapes.get(key) ?? { owner, cycles: 0, inside: '', outside: '' };
    shapes.set(key, shape);
    shape.cycles += to - from;
    const isInside = !chosen || steps.some((step) => isChosen(step, chosen));
    shape[isInside ? 'inside' : 'outside'] += outline(from, to, width);
  }
  return [...shapes.values()].sort((a, b) => b.cycles - a.cycles);
}
