/** Finds which lines of two versions of some files are the same line, though it may have moved or been edited. */
import { diffArrays } from 'diff';
import type { CodeLine } from './code-lines.ts';

/** Past this many edits in a file the diff would take seconds, and the search for moved blocks does its work. */
const MAX_DIFF_LENGTH = 1000;
/** Fewer equal lines than this in another place are a coincidence, or a change in the order of instructions. */
const MIN_MOVED_LINES = 3;
/** A moved block is looked for at no more than this many lines that equal its first. */
const MAX_MOVE_CANDIDATES = 50;
/** Replaced lines are paired only where that takes at most this many comparisons. */
const MAX_PAIRING_WORK = 10_000;

/** Each entry holds the code lines of one file. */
export type Files = Map<string, CodeLine[]>;

export interface LineMatching {
  /** This gives the new line for each old one that still has one. */
  partners: Map<CodeLine, CodeLine>;
  /** These are the new lines of each block that has moved. */
  movedBlocks: CodeLine[][];
}

/** This is from 0, for lines with no token in common, to 1. */
function similarity(old: CodeLine, now: CodeLine): number {
  const words = ({ tokens }: CodeLine): Set<string> => new Set(tokens.filter((token) => token !== ','));
  const [before, after] = [words(old), words(now)];
  return (2 * before.intersection(after).size) / (before.size + after.size);
}

/** Pairs the lines that were taken out of one place with those that were put there, in order and by likeness. */
function pairReplaced(removed: CodeLine[], added: CodeLine[]): [CodeLine, CodeLine][] {
  if (removed.length * added.length > MAX_PAIRING_WORK) return [];
  // Unlike lines, such as `ld a, 0` and `nop`, are taken for one line only if nothing else was added or removed.
  const bonus = removed.length === added.length ? 0.01 : 0;
  const best = Array.from({ length: removed.length + 1 }, () => new Float64Array(added.length + 1));
  for (let old = removed.length - 1; old >= 0; old--)
    for (let now = added.length - 1; now >= 0; now--) {
      const paired = similarity(removed[old], added[now]) + bonus + best[old + 1][now + 1];
      best[old][now] = Math.max(paired, best[old + 1][now], best[old][now + 1]);
    }
  const pairs: [CodeLine, CodeLine][] = [];
  for (let old = 0, now = 0; old < removed.length && now < added.length;) {
    if (best[old][now] === best[old + 1][now]) old++;
    else if (best[old][now] === best[old][now + 1]) now++;
    else pairs.push([removed[old++], added[now++]]);
  }
  return pairs;
}

class Matcher implements LineMatching {
  readonly partners = new Map<CodeLine, CodeLine>();
  readonly movedBlocks: CodeLine[][] = [];
  private readonly taken = new Set<CodeLine>();

  matchInPlace(before: CodeLine[], after: CodeLine[]): void {
    const [oldKeys, newKeys] = [before, after].map((lines) => lines.map(({ key }) => key));
    const parts = diffArrays(oldKeys, newKeys, { maxEditLength: MAX_DIFF_LENGTH }) ?? [];
    let [old, now] = [0, 0];
    for (const { added, removed, count } of parts) {
      if (added) now += count;
      else if (removed) old += count;
      else for (let index = 0; index < count; index++) this.pair(before[old++], after[now++]);
    }
  }

  /** Both lists hold the lines of all files. */
  matchMoved(before: CodeLine[], after: CodeLine[]): void {
    const free = [...after.keys()].filter((index) => !this.taken.has(after[index]));
    const starts = Map.groupBy(free, (index) => after[index].key);
    const runLength = (old: number, now: number): number => {
      let length = 0;
      while (
        this.areFree(before[old + length], after[now + length]) &&
        before[old + length].key === after[now + length].key
      )
        length++;
      return length;
    };
    for (const [old, line] of before.entries()) {
      if (this.partners.has(line)) continue;
      const candidates = starts.get(line.key)?.slice(0, MAX_MOVE_CANDIDATES) ?? [];
      const lengths = candidates.map((now) => runLength(old, now));
      const longest = Math.max(0, ...lengths);
      if (longest < MIN_MOVED_LINES) continue;
      const start = candidates[lengths.indexOf(longest)];
      const block = after.slice(start, start + longest);
      block.forEach((moved, offset) => this.pair(before[old + offset], moved));
      this.movedBlocks.push(block);
    }
  }

  /** Each run of old lines that are left is compared with the new lines that are left beside its neighbours' partners. */
  matchEdited(before: CodeLine[], after: CodeLine[]): void {
    const indexes = new Map(after.map((line, index) => [line, index]));
    const freeBeside = (neighbour: CodeLine | undefined, direction: 1 | -1): CodeLine[] => {
      const edge = direction === 1 ? -1 : after.length;
      const lines: CodeLine[] = [];
      let index = (neighbour ? indexes.get(this.partners.get(neighbour)!)! : edge) + direction;
      for (; after[index] && !this.taken.has(after[index]); index += direction) lines.push(after[index]);
      return direction === 1 ? lines : lines.reverse();
    };
    for (let start = 0, end = 0; start < before.length; start = ++end) {
      while (end < before.length && !this.partners.has(before[end])) end++;
      if (end === start) continue;
      const below = freeBeside(before[start - 1], 1);
      const added = below.length > 0 ? below : freeBeside(before[end], -1);
      for (const [old, now] of pairReplaced(before.slice(start, end), added)) this.pair(old, now);
    }
  }

  private areFree(old: CodeLine | undefined, now: CodeLine | undefined): boolean {
    return old !== undefined && now !== undefined && !this.partners.has(old) && !this.taken.has(now);
  }

  private pair(old: CodeLine, now: CodeLine): void {
    this.partners.set(old, now);
    this.taken.add(now);
  }
}

export function matchLines(before: Files, after: Files): LineMatching {
  const matcher = new Matcher();
  for (const [file, lines] of before) matcher.matchInPlace(lines, after.get(file) ?? []);
  const [oldLines, newLines] = [before, after].map((files) => [...files.values()].flat());
  matcher.matchMoved(oldLines, newLines);
  matcher.matchEdited(oldLines, newLines);
  return matcher;
}
