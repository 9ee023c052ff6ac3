import type { MacroCall } from '../../../shared/diagnostics.ts';
import type { Site } from '../../program/program.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import type { Replay } from '../../runner/replay/replay.ts';

/** An expansion is one call of one of the user's macros. */
export interface Expansion extends MacroCall {
  /** This is the source frame of the call, which no other expansion has. */
  frame: number;
}

/** Returns the expansions that a site is in, innermost first. The test library's macros count as single lines. */
export function expansionsAt(
  { owners, program }: Pick<Replay, 'owners' | 'program'>,
  site: Site,
): Expansion[] {
  const expansions: Expansion[] = [];
  if (!program.sourceMap) return expansions;
  const { frameCaller, frameFile, frameMacro, macroNames } = program.sourceMap;
  for (let inner = owners.userFrameAt(site); inner !== NO_FRAME; inner = frameCaller[inner]) {
    const frame = frameCaller[inner];
    if (frame !== NO_FRAME && !owners.isLibraryFile[frameFile[inner]])
      expansions.push({ macro: macroNames[frameMacro[inner]], ...owners.sources.locationOf(frame)!, frame });
  }
  return expansions;
}
