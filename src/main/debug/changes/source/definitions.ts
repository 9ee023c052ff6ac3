/** Follows an edit of a definition to every name whose value may depend on it. */
import type { Both } from '../../../../shared/changes.ts';
import { definedName, isLabel, isMember, mentionedNames, type CodeLine } from './code-lines.ts';
import type { Edit } from './edits.ts';

/** A constant that is defined through a longer chain of later ones than this is not followed. */
const MAX_PASSES = 8;

interface Sources {
  files: CodeLine[][];
  /** These lines put bytes in the ROM. A label on such a line is not changed by an edit of the rest. */
  emitting: Set<CodeLine | undefined>;
  governing: Map<CodeLine, CodeLine[]>;
  labels: Set<string>;
  editOf: Map<CodeLine, Edit>;
  definitions: Both<Record<string, number>>;
}

interface Definition {
  name: string;
  /** The value follows from these lines. */
  lines: CodeLine[];
  /** The value follows from these names. */
  names: string[];
}

function definitionsIn(lines: CodeLine[], { emitting, governing, labels }: Sources): Definition[] {
  let heading: CodeLine | undefined;
  return lines.flatMap((line, index): Definition[] => {
    const name = emitting.has(line) || isLabel(line) ? undefined : definedName(line);
    const followsAbove = name !== undefined && isMember(line) && index > 0;
    if (!followsAbove) heading = line;
    if (!name) return [];
    // A variable that moves is still the same variable, so only its size counts.
    if (followsAbove && labels.has(name))
      return [{ name: `_sizeof_${name}`, lines: [line], names: line.tokens.slice(1) }];
    const own = [line, ...(governing.get(line) ?? []), ...(followsAbove ? [lines[index - 1]] : [])];
    const definition = { name, lines: own, names: own.flatMap(mentionedNames) };
    // The size of a structure follows from its members.
    const structure = followsAbove && heading && definedName(heading);
    return structure ? [definition, { name: structure, lines: [], names: [name] }] : [definition];
  });
}

/** Returns the edits that may have changed the value of each name. */
export function editsByName(sources: Sources): Map<string, Set<Edit>> {
  const { passed, failed } = sources.definitions;
  const all = sources.files.flatMap((lines) => definitionsIn(lines, sources));
  const byName = Map.groupBy(all, ({ name }) => name);
  // The Programs hold only the last value of a name, which says nothing of one that is defined again and again.
  const isUnchanged = (name: string): boolean =>
    byName.get(name)!.length === 1 && Object.hasOwn(passed, name) && passed[name] === failed[name];
  const definitions = all.filter(({ name }) => !isUnchanged(name));
  const edits = new Map<string, Set<Edit>>();
  for (let pass = 0, hasGrown = true; hasGrown && pass < MAX_PASSES; pass++) {
    hasGrown = false;
    for (const { name, lines, names } of definitions) {
      const add = (edit: Edit | undefined): void => {
        if (!edit || edit.kind === 'moved' || edits.get(name)?.has(edit)) return;
        edits.set(name, (edits.get(name) ?? new Set<Edit>()).add(edit));
        hasGrown = true;
      };
      for (const line of lines) add(sources.editOf.get(line));
      for (const other of names) edits.get(other)?.forEach(add);
    }
  }
  return edits;
}
