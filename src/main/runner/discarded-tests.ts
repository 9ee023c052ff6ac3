import type { SourceLocation } from '../../shared/diagnostics.ts';
import type { TestTitle } from '../../shared/results.ts';
import type { Program, SourceMap } from '../program/program.ts';
import { lineText, NO_FRAME, SourceIndex } from '../program/source-index.ts';

const BOUNDARY_MACRO = /^(describe|it|test|it\.skip|it\.only)$/;
const ASSERTION_MACRO = /^(expect\.|zest\.fail$)/;
const SECTION_LINE = /^\s*\.section\b/i;
const APPENDS_TO_LIBRARY = /\bappendto\s+"?zest\./i;
const QUOTED_TEXT = /"((?:[^"\\]|\\.)*)"/;

/** Describes a test that was assembled, but whose section the linker left out of the ROM. */
export interface DiscardedTest {
  title: TestTitle;
  /** This is true if the test was written with `it.skip`. */
  isSkipped: boolean;
  /** This is true if the test was written with `it.only`. */
  isOnly: boolean;
}

/** Maps the source frame of each discarded call of one of these macros to the name of its macro, in source order. */
function findDiscardedCalls(map: SourceMap, pattern: RegExp): Map<number, string> {
  const macros = map.macroNames.map((name) => (pattern.test(name) ? name : undefined));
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

/** Returns the nearest `.section` line above this one in its file. */
function sectionAbove(
  program: Program,
  { file, line }: SourceLocation,
): { text: string; location: SourceLocation } | null {
  const lines = program.sources.find(({ path }) => path === file)?.text?.split('\n', line) ?? [];
  const index = lines.findLastIndex((text) => SECTION_LINE.test(text));
  return index < 0 ? null : { text: lines[index], location: { file, line: index + 1 } };
}

/** A section with assertions but no test is a hook. If it names a section that the library lacks, it stands for a test. */
function findDiscardedHooks(program: Program, map: SourceMap, tests: DiscardedTest[]): DiscardedTest[] {
  const sources = new SourceIndex(program);
  const keyOf = (location?: SourceLocation): string => `${location?.line} ${location?.file}`;
  const seen = new Set(tests.map(({ title }) => keyOf(sectionAbove(program, title.location!)?.location)));
  return [...findDiscardedCalls(map, ASSERTION_MACRO).keys()].flatMap((frame) => {
    const section = sectionAbove(program, sources.macroStack(frame).at(-1) ?? sources.locationOf(frame)!);
    if (!section || !APPENDS_TO_LIBRARY.test(section.text) || seen.has(keyOf(section.location))) return [];
    seen.add(keyOf(section.location));
    const name = `(the assertions of section ${QUOTED_TEXT.exec(section.text)?.[0] ?? 'with no name'})`;
    return [{ title: { describe: '', name, location: section.location }, isSkipped: false, isOnly: false }];
  });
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
  for (const [frame, macro] of findDiscardedCalls(program.sourceMap, BOUNDARY_MACRO)) {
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
  return [...tests, ...findDiscardedHooks(program, program.sourceMap, tests)];
}
