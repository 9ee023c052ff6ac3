/**
 * The 68000's test library assembles its vectors last, in place of any that a game has. So a suite may include a
 * whole game, as long as the game's fixed addresses leave the tests alone.
 */
import { BUNDLED_PREFIX } from '../../program/program.ts';
import { isInLibrary, reportLibraryClash, TWO_KINDS_OF_TEST } from '../core/library-clash.ts';
import type { Workspace } from '../core/workspace.ts';
import type { Chunk, Pass } from './statements/pass.ts';

const SUITE_ORDER = ' For an assembly suite, include "zest.asm" first, then the game, and then the tests.';

/** The vectors end at this address. */
const VECTORS_END = 0x100;

/** Returns the first chunk of the program's own vectors, if it includes the library too. */
export function ownVectors({ chunks, symbols, workspace }: Pass): Chunk | undefined {
  if (!symbols.findDefined('zest.PROTOCOL_VERSION')) return undefined;
  return chunks.find(({ origin, frame }) => origin < VECTORS_END && !isInLibrary(workspace, frame));
}

function isTestCode(workspace: Workspace, span: number): boolean {
  const { spanFrame, spanIsCode } = workspace.output;
  return spanIsCode.values[span] === 1 && isInLibrary(workspace, spanFrame.values[span]);
}

function followsTests({ workspace }: Pass, { firstSpan }: Chunk): boolean {
  for (let span = 0; span < firstSpan; span++) if (isTestCode(workspace, span)) return true;
  return false;
}

/** Returns whether a later chunk lies over an instruction that the library or one of its macros made. */
function overwritesTests({ chunks, workspace }: Pass): boolean {
  const { spanStart, spanLength } = workspace.output;
  return chunks.some((chunk, index) => {
    const later = chunks
      .slice(index + 1)
      .filter(({ origin, length }) => origin < chunk.origin + chunk.length && origin + length > chunk.origin);
    for (let span = chunk.firstSpan; later.length > 0 && span < chunks[index + 1].firstSpan; span++) {
      if (!isTestCode(workspace, span)) continue;
      const start = chunk.origin + spanStart.values[span] - chunk.outputStart;
      const end = start + spanLength.values[span];
      if (later.some(({ origin, length }) => origin < end && origin + length > start)) return true;
    }
    return false;
  });
}

/**
 * Call this after the last pass. A game with its own vectors gets one error where the suite cannot work, and one
 * warning where it can.
 */
export function explainLibraryClash(pass: Pass): void {
  const vectors = ownVectors(pass);
  if (!vectors) return;
  const { diagnostics } = pass.workspace;
  const isLibraryAtFault = diagnostics.hasErrors
    ? followsTests(pass, vectors) &&
      diagnostics.list.every(
        ({ severity, location }) => severity !== 'error' || location?.file.startsWith(BUNDLED_PREFIX),
      )
    : overwritesTests(pass);
  if (isLibraryAtFault) reportLibraryClash(pass.workspace, 'vectors', vectors.frame, SUITE_ORDER);
  else if (!diagnostics.hasErrors) {
    diagnostics.warn(
      `"zest.asm" replaces these vectors and the header, so the game itself does not start. ${TWO_KINDS_OF_TEST}`,
      vectors.frame,
    );
  }
}
