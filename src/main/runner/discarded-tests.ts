import type { TestTitle } from '../../shared/results.ts';
import type { Program, SourceMap } from '../program/program.ts';
import { lineText, NO_FRAME, SourceIndex } from '../program/source-index.ts';

const BOUNDARY_MACRO = /^(describe|it|test|it\.skip|it\.only)$/;
const QUOTED_TEXT = /"((?:[^"\\]|\\.)*)"/;

/** Describes a test that was assembled, but whose section the linker left out of the ROM. */
export interface DiscardedTest {
  title: TestTitle;
  /** This is true if the test was written with `it.skip`. */
  isSkipped: boolean;
  /** This is true if the test was written with `it.only`. */
  isOnly: boolean;
}

/** Maps the source frame of each discarded `describe` or test to the name of its macro, in source order. */
function findDiscardedBoundaries(map: SourceMap): Map<number, string> {
  const macros = map.macroNames.map((name) => (BOUNDARY_MACRO.test(name) ? name : undefined));
  const boundaries = new Map<number, string>();
  for (const innermost of map.discardedCodeFrames) {
    let outermost = NO_FRAME;
    for (let frame = innermost; frame !== NO_FRAME; frame = map.frameCaller[frame])
      if (macros[map.frameMacro[frame]]) outermost = frame;
    if (outermost !== NO_FRAME)
      boundaries.set(map.frameCaller[outermost], macros[map.frameMacro[outermost]]!);
  }
  return boundaries;
}

/**
 * Lists the tests that the linker discarded. Their names are not in the ROM, so each name is read from the test's
 * source line, or from a call of the macro that contains the line.
 */
export function findDiscardedTests(program: Program): DiscardedTest[] {
  if (!program.sourceMap) return [];
  const sources = new SourceIndex(program);
  const tests: DiscardedTest[] = [];
  let describe = '';
  for (const [frame, macro] of findDiscardedBoundaries(program.sourceMap)) {
    const location = sources.locationOf(frame)!;
    const lines = [location, ...sources.macroStack(frame)].map((each) => lineText(program, each) ?? '');
    const name = lines.map((line) => QUOTED_TEXT.exec(line)?.[1]).find(Boolean) ?? lines[0].trim();
    if (macro === 'describe') describe = name;
    else
      tests.push({
        title: { describe, name, location },
        isSkipped: macro === 'it.skip',
        isOnly: macro === 'it.only',
      });
  }
  return tests;
}
