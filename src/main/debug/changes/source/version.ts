import type { Both, Side } from '../../../../shared/changes.ts';
import { LabelIndex } from '../../../program/label-index.ts';
import type { Program, Site } from '../../../program/program.ts';
import { floorIndex } from '../../../program/sorted.ts';
import { NO_FRAME, SourceIndex } from '../../../program/source-index.ts';
import { codeLinesOf, governingLines, isLabel, mentionedNames, type CodeLine } from './code-lines.ts';
import { editsByName } from './definitions.ts';
import type { Edit, SourceEdits } from './edits.ts';

/** This is what the sources say about the bytes of one statement. */
export interface Statement {
  /** The same line, reached through the same macro calls, has the same key in both versions. */
  key: string;
  /** These are the edits of its line and of the macro calls that led to it. */
  edits: Edit[];
  /** These edits may have changed its bytes: its own, and those of the constants and conditions that it depends on. */
  causes: Edit[];
  /** These edits may have changed where it leads: the moved blocks that it is in, and the edited labels that it names. */
  moves: Edit[];
}

interface IndexedFile {
  lines: CodeLine[];
  byNumber: Map<number, CodeLine>;
}

/** An edit is looked for in no more than this many rows above a row of a table. */
const MAX_TABLE_ROWS = 256;
/** The neighbours of a deleted line are looked for within this many lines of code. */
const NEIGHBOURHOOD = 20;
const TOP_LEVEL: Statement = { key: '', edits: [], causes: [], moves: [] };

/** A version is one of the two Programs. It tells which edits bear on each byte of its ROM. */
export class Version {
  private readonly side: Side;
  private readonly program: Program;
  private readonly source: SourceEdits;
  private readonly index: SourceIndex;
  private readonly files: IndexedFile[];
  private readonly governing = new Map<CodeLine, CodeLine[]>();
  private readonly editsOfName: Map<string, Set<Edit>>;
  private readonly editedLabels: Map<string, Edit[]>;
  private readonly emitting: Set<CodeLine | undefined>;
  private readonly statements = new Map<number, Statement>();
  private labels?: LabelIndex;

  /** `unchanged` holds the lines of the files that the versions share, so that each is read once. */
  constructor(side: Side, programs: Both<Program>, source: SourceEdits, unchanged: Map<string, CodeLine[]>) {
    this.side = side;
    this.program = programs[side];
    this.source = source;
    this.index = new SourceIndex(this.program);
    this.files = this.program.sources.map(({ path, text }) => {
      const lines = source.files[side].get(path) ?? unchanged.get(path) ?? codeLinesOf(path, text ?? '');
      if (!source.files[side].has(path)) unchanged.set(path, lines);
      governingLines(lines).forEach((above, at) => above.length > 0 && this.governing.set(lines[at], above));
      return { lines, byNumber: new Map(lines.map((line) => [line.line, line])) };
    });
    const labelEdits = source.edits.filter(({ kind, old, line }) => kind !== 'moved' && isLabel(old ?? line));
    this.editedLabels = Map.groupBy(labelEdits, ({ old, line }) => (old ?? line).tokens[0]);
    this.emitting = this.emittingLines();
    this.editsOfName = editsByName({
      files: this.files.map(({ lines }) => lines),
      emitting: this.emitting,
      governing: this.governing,
      labels: new Set(this.program.labels.map(({ name }) => name)),
      editOf: source.editOf,
      definitions: { passed: programs.passed.definitions, failed: programs.failed.definitions },
    });
  }

  /** Returns null for a byte that the source map does not cover. */
  statementAt(site: Site): Statement | null {
    const frame = this.index.frameAt(site);
    return frame === NO_FRAME ? null : this.statementOf(frame);
  }

  /** Returns the edits of the statements from the label before a byte of the ROM up to that byte. */
  editsSinceLabel(site: Site): Edit[] {
    const { spanStart, spanFrame } = this.program.sourceMap ?? {};
    const label = (this.labels ??= new LabelIndex(this.program)).atOrBefore(site);
    if (!spanStart || !spanFrame || !label) return [];
    const last = floorIndex(spanStart, site);
    const first = Math.max(0, floorIndex(spanStart, label.site), last - MAX_TABLE_ROWS);
    return [...spanFrame.subarray(first, last + 1)].flatMap((frame) => this.statementOf(frame).edits);
  }

  /** Puts a deleted line between the nearest unedited lines of this version that put bytes in the ROM. */
  place(edit: Edit): void {
    const { lines } = this.files[this.program.sources.findIndex(({ path }) => path === edit.line.file)];
    const isCode = (line: CodeLine): boolean =>
      this.emitting.has(line) && this.source.editOf.get(line)?.kind !== 'added';
    const index = lines.indexOf(edit.line);
    const after = lines.slice(index, index + NEIGHBOURHOOD).find(isCode);
    const before = lines.slice(Math.max(0, index - NEIGHBOURHOOD), index).findLast(isCode);
    // Beyond a label or a directive, the next line may well belong to another routine.
    const [line, neighbour] = this.emitting.has(edit.line) ? [after, before] : [before, after];
    if (line ?? neighbour) Object.assign(edit, { line: line ?? neighbour, neighbour: line && neighbour });
  }

  /** Whether a line of this version put bytes in the ROM, by itself or through a macro. */
  emits(line: CodeLine): boolean {
    return this.emitting.has(line);
  }

  private emittingLines(): Set<CodeLine | undefined> {
    const frames = new Set(this.program.sourceMap?.spanFrame);
    // A set's iteration takes in what is added meanwhile, so this reaches the outermost calls.
    for (const frame of frames)
      if (frame !== NO_FRAME) frames.add(this.program.sourceMap!.frameCaller[frame]);
    frames.delete(NO_FRAME);
    return new Set(Array.from(frames, (frame) => this.lineOf(frame)));
  }

  private lineOf(frame: number): CodeLine | undefined {
    const { frameFile, frameLine } = this.program.sourceMap!;
    return this.files[frameFile[frame]].byNumber.get(frameLine[frame]);
  }

  private statementOf(frame: number): Statement {
    if (frame === NO_FRAME) return TOP_LEVEL;
    let statement = this.statements.get(frame);
    if (!statement) this.statements.set(frame, (statement = this.describe(frame)));
    return statement;
  }

  private describe(frame: number): Statement {
    const caller = this.statementOf(this.program.sourceMap!.frameCaller[frame]);
    const line = this.lineOf(frame);
    if (!line) return { ...caller, key: `${caller.key}>${Object.values(this.index.locationOf(frame)!)}` };
    const { partners, editOf, files } = this.source;
    const inNewSources = this.side === 'passed' && files.passed.has(line.file) ? partners.get(line) : line;
    const name = inNewSources
      ? `${inNewSources.file},${inNewSources.line}`
      : `deleted ${line.file},${line.line}`;
    const editsOf = (each: CodeLine): Edit[] => {
      const edit = editOf.get(each);
      return edit && edit.kind !== 'moved' ? [edit] : [];
    };
    const causes = [line, ...(this.governing.get(line) ?? [])].flatMap((each) => [
      ...editsOf(each),
      ...mentionedNames(each).flatMap((mentioned) => [...(this.editsOfName.get(mentioned) ?? [])]),
    ]);
    const labels = line.tokens
      .flatMap((token) => this.editedLabels.get(token) ?? [])
      .filter((edit) => edit.line.file === line.file);
    const move = inNewSources && editOf.get(inNewSources);
    return {
      key: `${caller.key}>${name}`,
      edits: [...editsOf(line), ...caller.edits],
      causes: [...new Set([...causes, ...caller.causes])],
      moves: [...(move?.kind === 'moved' ? [move] : []), ...labels, ...caller.moves],
    };
  }
}
