/** Holds the state of one pass over the source. */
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
import type { DifferingOperator, Value } from '../values/values.ts';
import type { DirectiveTable } from './directive.ts';
import type { Line, Statement } from './lines.ts';
import type { Macro } from './macros.ts';
import { PREDEFINED } from './predefined.ts';
import type { OpenStruct, StructType } from './structs.ts';

/** Holds what the passes of one build share, including what has been parsed, so that nothing is parsed twice. */
export interface Build {
  target: Target;
  directives: DirectiveTable;
  lines: Map<number, Line[]>;
  statements: Map<string, Statement>;
  expressions: Map<string, Expression>;
  /** Source that reads MOMPASS may define things in one pass only, and may count the passes. */
  readsPassNumber: boolean;
}

/** An expansion is one macro call. The source outside all macros counts as one too. */
export interface Expansion {
  caller: number;
  macro: number;
  /** Holds the frames that have been made in it, keyed by file and line. */
  frames: Map<number, number>;
}

/** A chunk is a run of bytes that are contiguous both in the output and in memory. */
export interface Chunk {
  /** This is the location counter that `org` sets. */
  origin: number;
  /** This is the address that labels get, which differs from the origin under `phase`. */
  address: number;
  isPhased: boolean;
  outputStart: number;
  length: number;
  firstSpan: number;
  frame: number;
}

/** A reservation is a contiguous run of work RAM that `ds` has reserved. */
type Reservation = Pick<Chunk, 'address' | 'length' | 'frame'>;

export const ADDRESS_SPACE = 0x1000000;

export const inFirstColumn = (word: string): string =>
  `"${word}" is in the first column, which makes it a label. Indent it.`;

export class Pass implements EvaluationContext {
  /** Passes are numbered from 1. */
  readonly number: number;
  readonly build: Build;
  readonly workspace: Workspace;
  readonly symbols: Symbols;
  readonly bareLabels: BareLabelCheck;
  readonly evaluator = new Evaluator(this);
  // These four are keyed by names in lower case.
  readonly macros = new Map<string, Macro>();
  readonly structTypes = new Map<string, StructType>();
  readonly registerAliases = new Map<string, number>();
  readonly valueStacks = new Map<string, Value[]>();
  /** Holds the instructions and directives that have run so far. */
  readonly usedOperations = new Set<string>();
  /** Holds the macros of earlier passes, which count where this one has nothing of that name. */
  readonly earlierMacros = new Map<string, Macro>();

  /** Holds the first operator on each frame that vasm would read differently, until AS shows in the source. */
  readonly differingOperators = new Map<number, DifferingOperator>();
  showsSignOfAs = false;

  readonly chunks: Chunk[] = [];
  readonly reservations: Reservation[] = [];
  /** Holds errors that count only if this turns out to be the last pass. */
  readonly deferredErrors: { message: () => string; frame: number }[] = [];
  /** Holds the addresses after word-sized `bsr` instructions, in this pass and in the one before. */
  readonly wordBsrEnds = new Set<number>();
  readonly previousWordBsrEnds: Set<number>;

  line: Line = { text: '', file: 0, number: 1 };
  expansion: Expansion = { caller: NO_FRAME, macro: -1, frames: new Map() };
  /** Holds the absolute paths of the files being included, outermost first. */
  readonly openFiles: string[] = [];
  /** Holds the lines that `atend` has deferred to the end of the source. */
  readonly deferredLines: { line: Line; path: string }[] = [];
  depth = 0;
  statementCount = 0;
  hasEnded = false;

  origin = 0;
  /** Holds what each open `phase` adds to the origin, innermost last. */
  readonly phases: number[] = [];
  readonly structs: OpenStruct[] = [];
  isPadding = true;
  isSupervisor = false;
  nextEnum = 0n;
  /** `save` pushes the character set here, and `restore` pops it. */
  readonly savedCharsets: Uint8Array[] = [];
  /** Holds the label that was just defined, which moves with the next statement if that is padded. */
  pendingLabels: SymbolEntry[] = [];

  constructor(build: Build, workspace: Workspace, previous?: Pass) {
    this.build = build;
    this.workspace = workspace;
    this.number = (previous?.number ?? 0) + 1;
    this.symbols = new Symbols(previous?.symbols, build.readsPassNumber);
    this.bareLabels = new BareLabelCheck(workspace.frames.macroNames, inFirstColumn);
    this.previousWordBsrEnds = previous?.wordBsrEnds ?? new Set();
    if (previous) this.inherit(previous);
  }

  /** Takes over the state that lasts from pass to pass in AS. */
  private inherit(previous: Pass): void {
    const { evaluator } = this;
    // AS makes a second pass only for a forward reference, whereas Zester always makes one to confirm the first.
    evaluator.hasForwardReference = previous.evaluator.hasForwardReference;
    if (!evaluator.hasForwardReference) return;
    evaluator.outputRadix = previous.evaluator.outputRadix;
    evaluator.isRadixInherited = true;
    for (const [name, register] of previous.registerAliases) {
      if (!previous.symbols.findDefined(name)) this.registerAliases.set(name, register);
    }
    if (!this.build.readsPassNumber) return;
    for (const [name, macro] of [...previous.earlierMacros, ...previous.macros])
      this.earlierMacros.set(name, macro);
    for (const [name, struct] of previous.structTypes) this.structTypes.set(name, struct);
    for (const [name, body] of previous.evaluator.functions) evaluator.functions.set(name, body);
  }

  get address(): number {
    return this.structs.at(-1)?.offset ?? this.origin + (this.phases.at(-1) ?? 0);
  }

  get expressions(): Map<string, Expression> {
    return this.build.expressions;
  }

  /** Returns the first address after all that the fixed part of the ROM holds so far. */
  get romEnd(): number {
    return this.chunks.reduce(
      (end, { origin, length }) =>
        origin < this.build.target.fixedRomSize ? Math.max(end, origin + length) : end,
      0,
    );
  }

  /** Returns the frame of the current line. It is made on demand, since most lines of macros emit nothing. */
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

  deferError(message: () => string): void {
    if (this.deferredErrors.length < LIMITS.warnings)
      this.deferredErrors.push({ message, frame: this.frame });
  }

  warn(message: string): void {
    this.workspace.diagnostics.warn(message, this.frame);
  }

  noteOperator(operator: DifferingOperator): void {
    if (this.showsSignOfAs || this.differingOperators.size >= LIMITS.warnings) return;
    if (!this.differingOperators.has(this.frame)) this.differingOperators.set(this.frame, operator);
  }

  define(name: string, kind: SymbolEntry['kind'], value: Value, isProvisional = false): void {
    const frame = kind === 'variable' ? NO_FRAME : this.frame;
    this.symbols.define(name, { kind, value, isProvisional, phase: this.phases.at(-1), frame });
  }

  /** Defines the label in a label field, which is local to the macro or loop that it is in. */
  defineLabel(name: string): void {
    const fields = {
      value: BigInt(this.address),
      isProvisional: false,
      phase: this.phases.at(-1),
      frame: this.frame,
    };
    this.pendingLabels = this.symbols.define(name, { kind: 'label', ...fields }, true);
  }

  /**
   * The 68000 needs words at even addresses. The gap is a zero byte before data and code, and is left unwritten
   * before reserved space.
   */
  padToWord(isFilled: boolean): void {
    if (this.address % 2 === 0 || !this.isPadding) return;
    const field = this.structs.at(-1)?.fields.at(-1);
    if (field?.offset === this.address) field.offset++;
    if (isFilled) this.emit([0]);
    else this.skip(1);
    for (const label of this.pendingLabels) label.value = BigInt(this.address);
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
    let chunk = this.chunks.at(-1);
    if (!chunk || chunk.origin + chunk.length !== origin || chunk.address + chunk.length !== address) {
      const isPhased = this.phases.length > 0;
      chunk = {
        origin,
        address,
        isPhased,
        outputStart: output.position,
        length: 0,
        firstSpan: output.closeSpan(),
        frame,
      };
      this.chunks.push(chunk);
    }
    const start = output.reserve(bytes.length, frame, isCode);
    output.bytes.set(bytes, start);
    chunk.length += bytes.length;
  }
}
