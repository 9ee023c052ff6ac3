import { Flow } from '../../emulator/machine.ts';
import { instructionAt } from '../../profile/code-shape.ts';
import type { Site } from '../../program/program.ts';
import { floorIndex } from '../../program/sorted.ts';
import type { SiteRange } from '../../runner/libraries/test-library.ts';
import type { Replay } from '../../runner/replay/replay.ts';

/** A text's terminator and the padding after it take at most this many bytes. */
const TEXT_ENDING = 2;

function statementAt({ program: { sourceMap: map } }: Replay, site: Site): SiteRange | undefined {
  if (!map) return undefined;
  const span = floorIndex(map.spanStart, site);
  const isData = span >= 0 && !map.spanIsCode[span] && site < map.spanStart[span] + map.spanLength[span];
  return isData ? { site: map.spanStart[span], size: map.spanLength[span] } : undefined;
}

/** Finds the title that is stored after the call at the start of a `describe` or an `it`. */
function titleAt({ program, library }: Replay, site: Site): SiteRange | undefined {
  const boundary = library?.boundaries.find((each) => site > each.site && site < each.body);
  if (!boundary) return undefined;
  const { flow, length } = instructionAt(program, boundary.site);
  const start = boundary.site + length;
  const size = boundary.body - start;
  const isTitle = flow === Flow.call && size <= Buffer.byteLength(boundary.text) + TEXT_ENDING;
  return isTitle && site >= start ? { site: start, size } : undefined;
}

/** Finds the data that a byte is part of, where that is known. A symbol file does not tell data from code. */
export function dataRangeAt(replay: Replay, site: Site): SiteRange | undefined {
  return statementAt(replay, site) ?? titleAt(replay, site);
}
