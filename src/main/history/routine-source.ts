import type { RoutineFigures } from '../../shared/history.ts';
import type { Program } from '../program/program.ts';
import { floorIndex } from '../program/sorted.ts';
import { NO_FRAME } from '../program/source-index.ts';

/** Consecutive lines of a source file. */
export interface Excerpt {
  file: string;
  /** Lines are numbered from 1. */
  firstLine: number;
  lines: string[];
}

const END_OF_MACRO = /^\s*\.?end(m|macro)\b/i;
/** Matches a label that is not local (`_a`, `@a`, `.a`, `-`, `+`), or a statement that no routine runs across. */
const ROUTINE_BOUNDARY =
  /^\s*([a-z][\w.]*:|\.?(ends|section|ramsection|macro|endm|org|orga|bank|include|describe|it|test)(\s|$))|^[a-z][\w.]*\s+macro\b/i;
const BLANK_OR_COMMENT = /^\s*(;|$)|^\*/;

/** Finds the last line below the routine's label that put bytes into it, itself or through a macro. */
function lastLineWithBytes({ labels, sources, sourceMap: map }: Program, routine: RoutineFigures): number {
  const { file, line } = routine.location!;
  const [label, duplicate] = labels.filter(({ name }) => name === routine.name);
  if (!map || !label || duplicate || !routine.size) return line;
  const span = floorIndex(map.spanStart, label.site + routine.size - 1);
  if (span < 0 || map.spanStart[span] < label.site) return line;
  let frame = map.spanFrame[span];
  while (map.frameCaller[frame] !== NO_FRAME) frame = map.frameCaller[frame];
  return sources[map.frameFile[frame]].path === file ? Math.max(line, map.frameLine[frame]) : line;
}

/** In the first column, a label needs no colon. */
function isRoutineBoundary(line: string, { labels }: Program): boolean {
  const word = /^[a-z][\w.]*/i.exec(line)?.[0];
  return ROUTINE_BOUNDARY.test(line) || (word !== undefined && labels.some(({ name }) => name === word));
}

/** Returns the routine's lines, or null if the run has no source for it. */
export function routineSource(program: Program, routine: RoutineFigures): Excerpt | null {
  const { location } = routine;
  const lines = program.sources.find(({ path }) => path === location?.file)?.text?.split('\n');
  if (!location || !lines) return null;

  // As a line number `end` is the last line, and as an index the one after it.
  let end = location.line;
  if (routine.kind === 'macro') {
    while (end < lines.length && !END_OF_MACRO.test(lines[end - 1])) end++;
  } else {
    end = lastLineWithBytes(program, routine);
    while (end < lines.length && !isRoutineBoundary(lines[end], program)) end++;
    while (end > location.line && BLANK_OR_COMMENT.test(lines[end - 1])) end--;
  }
  return { file: location.file, firstLine: location.line, lines: lines.slice(location.line - 1, end) };
}
