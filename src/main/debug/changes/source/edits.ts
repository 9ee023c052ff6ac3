/** Lists the edits between the sources of two Programs. Comments, spacing and renames are not edits. */
import type { Both, EditKind } from '../../../../shared/changes.ts';
import type { Program } from '../../../program/program.ts';
import { codeLinesOf, definedName, type CodeLine } from './code-lines.ts';
import { matchLines, type Files } from './match-lines.ts';

/** A line that is found again at most this many lines away has changed places with its neighbours. */
const MAX_REORDERING_LINES = 8;

export interface Edit {
  kind: EditKind;
  /** This is the edited line in the new sources. For a deleted line it is the line after it, until `Version.place` finds a better one. */
  line: CodeLine;
  /** For a deleted line, this is the nearest line on its other side. A reordered line has passed this one. */
  neighbour?: CodeLine;
  /** This is the line as it was, unless it was added or moved. */
  old?: CodeLine;
}

export interface SourceEdits {
  edits: Edit[];
  /** These hold the files whose text differs between the Programs. */
  files: Both<Files>;
  /** This gives the new line for each old line of those files that still has one. */
  partners: Map<CodeLine, CodeLine>;
  /** This gives the edit of a line of either version. Every line of a moved block has that block's edit. */
  editOf: Map<CodeLine, Edit>;
  /** This gives each new name by the old one. */
  renames: Map<string, string>;
}

/** A file whose text one of the Programs lacks cannot be compared, and counts as unchanged. */
function changedFiles({ sources }: Program, other: Program): Files {
  const otherTexts = new Map(other.sources.map(({ path, text }) => [path, text]));
  return new Map(
    sources.flatMap(({ path, text }) =>
      text === null || [text, null].includes(otherTexts.get(path) as string | null)
        ? []
        : [[path, codeLinesOf(path, text)]],
    ),
  );
}

/** A name was renamed if its definition now has a name that is new, and nothing defines the old name any more. */
function findRenames(files: Both<Files>, partners: Map<CodeLine, CodeLine>): Map<string, string> {
  const [oldNames, newNames] = [files.passed, files.failed].map(
    (version) => new Set([...version.values()].flat().map(definedName)),
  );
  const renames = new Map<string, string>();
  for (const [old, now] of partners) {
    if (old.key === now.key) continue;
    const [from, to] = [definedName(old), definedName(now)];
    if (from && to && !newNames.has(from) && !oldNames.has(to)) renames.set(from, to);
  }
  return renames;
}

function deletionsOf(lines: CodeLine[], partners: Map<CodeLine, CodeLine>): Edit[] {
  const edits: Edit[] = [];
  let deleted: CodeLine[] = [];
  let previous: CodeLine | undefined;
  const place = (next: CodeLine | undefined): void => {
    const line = next ?? previous;
    // The lines of a file that is gone have no place. The line that included it is an edit.
    if (line)
      for (const old of deleted) edits.push({ kind: 'deleted', line, neighbour: next && previous, old });
    [deleted, previous] = [[], next];
  };
  for (const old of lines) {
    if (partners.has(old)) place(partners.get(old));
    else deleted.push(old);
  }
  place(undefined);
  return edits;
}

/** Makes one edit of a line that was deleted and added again nearby. */
function withReorderings(deletions: Edit[], additions: Edit[]): Edit[] {
  const added = Map.groupBy(additions, ({ line }) => `${line.file} ${line.key}`);
  const edits = deletions.map((deletion): Edit => {
    const { old, line, neighbour } = deletion;
    const equals = added.get(`${line.file} ${old!.key}`) ?? [];
    const index = equals.findIndex(
      (addition) => Math.abs(addition.line.line - line.line) <= MAX_REORDERING_LINES,
    );
    if (index < 0) return deletion;
    const [{ line: now }] = equals.splice(index, 1);
    return { kind: 'reordered', line: now, neighbour: now.line > line.line ? line : neighbour, old };
  });
  return [...edits, ...[...added.values()].flat()];
}

export function findEdits({ passed, failed }: Both<Program>): SourceEdits {
  const files = { passed: changedFiles(passed, failed), failed: changedFiles(failed, passed) };
  const { partners, movedBlocks } = matchLines(files.passed, files.failed);
  const renames = findRenames(files, partners);
  const isSame = (old: CodeLine, now: CodeLine): boolean =>
    old.key === now.key || old.tokens.map((token) => renames.get(token) ?? token).join(' ') === now.key;
  const kept = new Set(partners.values());
  const changes = [...partners].flatMap(([old, line]): Edit[] =>
    isSame(old, line) ? [] : [{ kind: 'changed', line, old }],
  );
  const deletions = [...files.passed.values()].flatMap((lines) => deletionsOf(lines, partners));
  const additions = [...files.failed.values()]
    .flat()
    .flatMap((line): Edit[] => (kept.has(line) ? [] : [{ kind: 'added', line }]));
  const edits = [...changes, ...withReorderings(deletions, additions)];
  const editOf = new Map<CodeLine, Edit>();
  for (const edit of edits) {
    if (edit.old) editOf.set(edit.old, edit);
    if (edit.kind !== 'deleted') editOf.set(edit.line, edit);
  }
  for (const block of movedBlocks) {
    const edit: Edit = { kind: 'moved', line: block[0] };
    edits.push(edit);
    for (const line of block) editOf.set(line, edit);
  }
  return { edits, files, partners, editOf, renames };
}
