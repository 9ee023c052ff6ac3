import { diffArrays } from 'diff';
import type { DiffLine, FileDiff } from '../../shared/comparison.ts';
import type { RoutineFigures } from '../../shared/history.ts';
import type { Program } from '../program/program.ts';
import { routineSource, type Excerpt } from './routine-source.ts';

const CONTEXT_LINES = 3;
/** Past this many changed lines the search takes seconds, and the text is shown as replaced whole. */
const MAX_EDITS = 2000;

function diffLines(before: Excerpt | null, after: Excerpt | null): DiffLine[] {
  const [from, to] = [before?.lines ?? [], after?.lines ?? []];
  const parts = diffArrays(from, to, { maxEditLength: MAX_EDITS }) ?? [
    { value: from, removed: true, added: false },
    { value: to, removed: false, added: true },
  ];
  let [beforeLine, afterLine] = [before?.firstLine ?? 1, after?.firstLine ?? 1];
  return parts.flatMap(({ value, added, removed }) =>
    value.map((text): DiffLine => ({
      change: added ? 'added' : removed ? 'removed' : 'same',
      text,
      before: added ? null : beforeLine++,
      after: removed ? null : afterLine++,
    })),
  );
}

function isChanged({ change }: DiffLine): boolean {
  return change !== 'same';
}

function hunksOf(lines: DiffLine[]): DiffLine[][] {
  const hunks: DiffLine[][] = [];
  let isOpen = false;
  lines.forEach((line, index) => {
    const isShown = lines
      .slice(Math.max(0, index - CONTEXT_LINES), index + CONTEXT_LINES + 1)
      .some(isChanged);
    if (isShown && !isOpen) hunks.push([]);
    if (isShown) hunks.at(-1)!.push(line);
    isOpen = isShown;
  });
  return hunks;
}

function wholeFile(file: string, text: string | undefined): Excerpt | null {
  return text === undefined ? null : { file, firstLine: 1, lines: text.replace(/\n$/, '').split('\n') };
}

/** Returns a diff of every source file that changed, except for files whose text one of the runs lacks. */
export function diffSources(before: Program, after: Program): FileDiff[] {
  const [from, to] = [before, after].map(
    ({ sources }) => new Map(sources.map(({ path, text }) => [path, text])),
  );
  return [...new Set([...to.keys(), ...from.keys()])].flatMap((file) => {
    const [oldText, newText] = [from.get(file), to.get(file)];
    if (oldText === newText || oldText === null || newText === null) return [];
    const hunks = hunksOf(diffLines(wholeFile(file, oldText), wholeFile(file, newText)));
    return hunks.length > 0 ? [{ file, hunks }] : [];
  });
}

export interface RoutineInRun {
  program: Program;
  routine: RoutineFigures | null;
}

/** Gives the whole routine as one hunk, no hunk if its source is the same, or null if a run has no source for it. */
export function diffRoutine(before: RoutineInRun, after: RoutineInRun): FileDiff | null {
  const [from, to] = [before, after].map(
    ({ program, routine }) => routine && routineSource(program, routine),
  );
  const shown = to ?? from;
  if (!shown || (before.routine && !from) || (after.routine && !to)) return null;
  const lines = diffLines(from, to);
  return { file: shown.file, hunks: lines.some(isChanged) ? [lines] : [] };
}
