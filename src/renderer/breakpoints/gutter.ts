import { isScriptFile } from '../script/script-files.ts';
import type { Annotations, GutterCell } from '../source/annotations.ts';
import type { Workbench } from '../state/workbench.ts';
import { appearanceOf } from './appearance.ts';

export function breakpointGutter({ breakpoints }: Workbench, file: string): Annotations {
  // A replay never runs the script, so its lines cannot stop anything.
  if (isScriptFile(file)) return {};
  const cells = new Map<number, GutterCell>();
  for (const breakpoint of breakpoints.all) {
    const { place } = breakpoint;
    if (place.kind === 'line' && place.file === file) cells.set(place.line, appearanceOf(breakpoint));
  }
  return {
    gutters: [
      {
        cells,
        width: 2,
        className: 'source-breakpoints',
        onclick: (line) => breakpoints.toggle({ kind: 'line', file, line }),
        oncontextmenu: (line) => breakpoints.editAt({ kind: 'line', file, line }),
      },
    ],
  };
}
