/** Tells whether a build failed because it includes the test library in a game. */
import { isInLibrary, reportLibraryClash } from '../core/library-clash.ts';
import type { Build } from './state/build.ts';
import type { Section } from './state/sections.ts';

/** These are the addresses of the Z80's reset, its mode 1 interrupt and its NMI. */
const VECTORS = [0x00, 0x38, 0x66];

/**
 * An OVERWRITE section is left out, because it may lie over the library's vectors on purpose. So is code that only
 * runs into a vector, which is more likely to lack its `.section`.
 */
function holdsVector({ isFixed, type, bank, org, size }: Section): boolean {
  return isFixed && type !== 'overwrite' && bank === 0 && size > 0 && VECTORS.includes(org);
}

/** Call this after a build has failed. It changes nothing unless the library is the cause. */
export function explainLibraryClash({ workspace, memory, sections }: Build): void {
  const isOwn = (frame: number): boolean => !isInLibrary(workspace, frame);
  const ownMaps = memory.conflictingFrames.filter(isOwn);
  if (ownMaps.length === 1) return reportLibraryClash(workspace, 'memory map', ownMaps[0]);

  const frames = sections
    .filter(holdsVector)
    .map(({ type, frame, firstSpan }) =>
      type === 'absolute' ? workspace.output.spanFrame.values[firstSpan] : frame,
    );
  const own = frames.find(isOwn);
  if (own !== undefined && !frames.every(isOwn)) reportLibraryClash(workspace, 'vectors', own);
}
