/** The state of one pass over the source. */
import { hex } from '../../../../shared/format.ts';
import { NO_FRAME } from '../../../program/source-index.ts';
import { BareLabelCheck } from '../../core/bare-labels.ts';
import { FatalError, SourceError } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import type { Workspace } from '../../core/workspace.ts';
import { registerNumber } from '../../m68k/operands.ts';
import { Evaluator, type EvaluationContext } from '../expressions/evaluator.ts';
import type { Expression } from '../expressions/parser.ts';
import type { Target } from '../target.ts';
import { Symbols, type SymbolEntry } from '../values/symbols.ts';
import type { Value } from '../values/values.ts';
import type { DirectiveTable } from './directive.ts';
import type { Line, Statement } from './lines.ts';
import type { Macro } from './macros.ts';
import { PREDEFINED } from './predefined.ts';
import type { OpenStruct, StructType } from './structs.ts';

/** What the passes of one build share, including what has been parsed, so that nothing is parsed twice. */
export interface Build {
  target: Target;
  directives: DirectiveTable;
  lines: Map<number, Line[]>;
  statements: Map<string, Statement>;
  expressions: Map<string, Expression>;
}

/** One macro call, or the source outside all of them. */
export interface Expansion {
  caller: number;
  macro: number;
  /** By file and line. */
  frames: Map<number, number>;
}

/** Bytes that follow each other both in the output and in memory. */
export interface Run {
  /** As `org` counts. */
  origin: number;
  /** As the labels count. */
  address: number;
  isPhased: boolean;
  outputStart: number;
  length: number;
  firstSpan: number;
  frame: number;
}

/** Bytes of work RAM that follow each other. */
type Reservation = Pick<Run, 'address' | 'length' | 'frame'>;

export const ADDRESS_SPACE = 0x1000000;

export const inFirstColumn = (word: string): string =>
  `"${word}" is in the first column, which makes it a label. Indent it.`;

export class Pass implements EvaluationContext {
  /** From 1. */
  readonly number: number;
  readonly build: Build;
  readonly workspace: Workspace;
  readonly symbols: Symbols;
  readonly bareLabels: BareLabelCheck;
  readonly evaluator = new Evaluator(this);
  // Keyed by names in lower case.
  readonly macros = new Map<string, Macro>();
  readonly structTypes = new Map<string, StructType>();
  readonly registerAliases = new Map<string, number>();
  readonly valueStacks = new Map<string, Value[]>();

  readonly runs: Run[] = [];
  readonly reservations: Reservation[] = [];
  /** Errors that count only if this turns out to be the last pass. */
  readonly complaints: { message: () => string; frame: number }[] = [];
  /** The addresses after word-sized `bsr` instructions, in this pass and in the one before. */
  readonly longCallEnds = new Set<number>();
  readonly previousLongCallEnds: Set<number>;

  line: Line = { text: '', file: 0, number: 1 };
  expansion: Expansion = { caller: NO_FRAME, macro: -1, frames: new Map() };
  /** Absolute paths of the files being included, outermost first. */
  readonly openFiles: string[] = [];
  /** The lines that `atend` has put off. */
  readonly lastLines: { line: Line; path: string }[] = [];
  depth = 0;
  statementCount = 0;
  hasEnded = false;

  origin = 0;
  /** What each open `phase` adds to the origin, innermost last. */
  readonly phases: number[] = [];
  readonly structs: OpenStruct[] = [];
  isPadding = true;
  isSupervisor = false;
  nextEnum = 0n;
  /** By `save`. */
  readonly savedCharsets: Uint8Array[] = [];
  /** The label just defined, which moves along if the next statement is padded. */
  freshLabels: SymbolEntry[] = [];

  constructor(build: Build, workspace: Workspace, previous?: Pass) {
    this.build = build;
    this.workspace = workspace;
    this.number = (previous?.number ?? 0) + 1;
    this.symbols = new Symbols(previous?.symbols);
    this.bareLabels = new BareLabelCheck(workspace.frames.macroNames, inFirstColumn);
    this.previousLongCallEnds = previous?.longCallEnds ?? new Set();
  }

  get address(): number {
    return this.structs.at(-1)?.offset ?? this.origin + (this.phases.at(-1) ?? 0);
  }

  get expressions(): Map<string, Expression> {
    return this.build.expressions;
  }

  /** The first address after all that the fixed part of the ROM holds so far. */
  get romEnd(): number {
    return this.runs.reduce(
      (end, { origin, length }) =>
        origin < this.build.target.fixedRomSize ? Math.max(end, origin + length) : end,
      0,
    );
  }

  /** Of the present line. Made on demand, since most lines of macros leave no trace. */
  get frame(): number {
    const { line, expansion } = this;
    const key = line.number * 0x10000 + line.file;
    let frame = expansion.frames.get(key);
    if (frame === undefined) {
      frame = this.workspace.frames.add(line.file, line.number, expansion.caller, expansion.macro);
      expansion.frames.set(key, frame);
    }
    return frame;
  }

  readonly registerOf = (name: string): number | undefined =>
    registerNumber(name) ??
    (this.registerAliases.size > 0 ? this.registerAliases.get(name.toLowerCase()) : undefined);

  predefined(name: string): Value | undefined {
    return PREDEFINED.get(name.toUpperCase())?.(this);
  }

  complain(message: () => string): void {
    if (this.complaints.length < LIMITS.warnings) this.complaints.push({ message, frame: this.frame });
  }

  warn(message: string): void {
    this.workspace.diagnostics.warn(message, this.frame);
  }

  define(name: string, kind: SymbolEntry['kind'], value: Value, isGuess = false): void {
    const frame = kind === 'variable' ? NO_FRAME : this.frame;
    this.symbols.define(name, { kind, value, isGuess, phase: this.phases.at(-1), frame });
  }

  /** A label in the label field, which is local to the macro or loop that it is in. */
  defineLabel(name: string): void {
    const fields = {
      value: BigInt(this.address),
      isGuess: false,
      phase: this.phases.at(-1),
      frame: this.frame,
    };
    this.freshLabels = this.symbols.define(name, { kind: 'label', ...fields }, true);
  }

  /** Words start at even addresses. The gap is a zero before data and code, and left open before reserved space. */
  padToWord(isFilled: boolean): void {
    if (this.address % 2 === 0 || !this.isPadding) return;
    const field = this.structs.at(-1)?.fields.at(-1);
    if (field?.offset === this.address) field.offset++;
    if (isFilled) this.emit([0]);
    else this.skip(1);
    for (const label of this.freshLabels) label.value = BigInt(this.address);
  }

  skip(length: number): void {
    const struct = this.structs.at(-1);
    if (struct) {
      struct.size = Math.max(struct.size, struct.offset + length);
      if (!struct.isUnion) struct.offset += length;
    } else if (this.origin + length > ADDRESS_SPACE) {
      throw new FatalError(`This goes past ${hex(ADDRESS_SPACE - 1)}, the 68000's last address.`);
    } else {
      if (length > 0 && this.build.target.isRam(this.address)) this.reserve(length);
      this.origin += length;
    }
  }

  private reserve(length: number): void {
    const { address, reservations } = this;
    const last = reservations.at(-1);
    if (last && last.address + last.length === address) last.length += length;
    else reservations.push({ address, length, frame: this.frame });
  }

  emit(bytes: ArrayLike<number>, isCode = false): void {
    if (this.structs.length > 0)
      throw new SourceError('A struct holds no code or data. Reserve space with ds.');
    const { origin, address, frame } = this;
    const { output } = this.workspace;
    if (bytes.length === 0) return;
    this.skip(bytes.length);
    let run = this.runs.at(-1);
    if (!run || run.origin + run.length !== origin || run.address + run.length !== address) {
      const isPhased = this.phases.length > 0;
      run = {
        origin,
        address,
        isPhased,
        outputStart: output.position,
        length: 0,
        firstSpan: output.cut(),
        frame,
      };
      this.runs.push(run);
    }
    const start = output.reserve(bytes.length, frame, isCode);
    output.bytes.set(bytes, start);
    run.length += bytes.length;
  }
}
