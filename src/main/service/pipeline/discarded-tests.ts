import type { Diagnostic } from '../../../shared/diagnostics.ts';
import { counted } from '../../../shared/format.ts';
import type { Program } from '../../program/program.ts';
import { lineText, NO_FRAME, SourceIndex } from '../../program/source-index.ts';

const STARTS_TEST = /^(it|test|it\.skip|it\.only)$/;

/** The frames of the lines that start a test which is not in the ROM. */
function discardedTests({ sourceMap: map }: Program): Set<number> {
  const tests = new Set<number>();
  if (!map) return tests;
  const startsTest = map.macroNames.map((name) => STARTS_TEST.test(name));
  for (const innermost of map.discardedCodeFrames) {
    let start = NO_FRAME;
    for (let frame = innermost; frame !== NO_FRAME; frame = map.frameCaller[frame]) {
      if (startsTest[map.frameMacro[frame]]) start = map.frameCaller[frame];
    }
    if (start !== NO_FRAME) tests.add(start);
  }
  return tests;
}

/** The linker drops tests whose section is not part of the suite, which would then pass without them. */
export function warnOfDiscardedTests(program: Program): Diagnostic[] {
  const tests = discardedTests(program);
  const [first = NO_FRAME] = tests;
  const location = new SourceIndex(program).locationOf(first);
  if (!location) return [];
  const others = tests.size > 1 ? `, like ${counted(tests.size - 1, 'other')},` : '';
  const message = `This test${others} is never run, because its section was discarded. Append the section to zest.suite.`;
  return [{ severity: 'warning', message, location, sourceLine: lineText(program, location) }];
}
