import type { FrameRaster, PathStep } from '../../shared/profile.ts';
import { isChosen, type Chosen } from './chosen.ts';

/** One routine's own work in a frame, or all the frame's idle time. The outlines are SVG paths, a unit being a cycle by a line. */
interface RasterShape {
  /** The shape of the idle time has no owner. */
  owner: PathStep | null;
  cycles: number;
  /** `inside` is the part within the selected routine or macro, and `outside` is the rest. */
  inside: string;
  outside: string;
}

/** Outlines a span of cycles as up to three rectangles: the end of a line, whole lines, and the start of one. */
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

/** Shapes are sorted by work, with the idle time last. With no selection, everything counts as inside. */
export function rasterShapes({ paths, slices }: FrameRaster, width: number, chosen?: Chosen): RasterShape[] {
  const shapes = new Map<string, RasterShape>();
  for (const { from, to, path, idle } of slices) {
    const steps = paths[path];
    const owner = idle ? null : steps.findLast(({ kind }) => kind !== 'macro')!;
    const key = owner ? `${owner.kind} ${owner.name}` : 'idle';
    const shape = shapes.get(key) ?? { owner, cycles: 0, inside: '', outside: '' };
    shapes.set(key, shape);
    shape.cycles += to - from;
    const isInside = !chosen || steps.some((step) => isChosen(step, chosen));
    shape[isInside ? 'inside' : 'outside'] += outline(from, to, width);
  }
  return [...shapes.values()].sort((a, b) => Number(!a.owner) - Number(!b.owner) || b.cycles - a.cycles);
}
