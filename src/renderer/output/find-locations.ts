import type { SourceLocation } from '../../shared/diagnostics.ts';

interface FoundLocation {
  /** Offsets into the text; `end` is past the last character. */
  start: number;
  end: number;
  location: SourceLocation;
}

/** Each `file:line` in a line of output. A name with spaces or brackets in it is found only if it is known. */
export function findLocations(text: string, knownFiles: readonly string[]): FoundLocation[] {
  const longestFirst = knownFiles.toSorted((a, b) => b.length - a.length);
  return [...text.matchAll(/:(\d+)/g)].flatMap((match) => {
    const before = text.slice(0, match.index);
    const word = before.split(/[\s:()'"]/).at(-1)!;
    const known = longestFirst.find((name) => name.length >= word.length && before.endsWith(name));
    const file = known ?? (/\.[a-z]\w*$/i.test(word) ? word : undefined);
    if (file === undefined) return [];
    const location = { file, line: Number(match[1]) };
    return [{ start: match.index - file.length, end: match.index + match[0].length, location }];
  });
}
