import { NO_FRAME } from '../../../program/source-index.ts';
import type { FrameTable } from '../../core/frames.ts';
import type { Output } from '../../core/output.ts';
import type { Label, LabelScope } from '../values/labels.ts';
import type { Name, NameTable } from '../values/names.ts';
import type { Statement, Value } from '../values/values.ts';
import type { Build } from './build.ts';
import type { Line } from './lines.ts';
import type { Expansion } from './macros.ts';
import { Section } from './sections.ts';
import type { Struct } from './structs.ts';

/** A block is a directive whose following lines have a syntax of their own, such as `.enum` or `.memorymap`. */
export interface Block {
  /** Messages name the directives that open and close the block. */
  opener: string;
  closer: string;
  frame: number;
  /** Returns false for a line that is not its own, which then runs as usual. */
  read(text: string): boolean;
}

/** The unit is handed these, so that macros and directives can run source without importing the interpreter. */
export interface Interpreter {
  compile(text: string): Statement;
  runLines(unit: Unit, lines: Line[], start: number, end: number): void;
  /** Runs what is left of the current line. */
  runRest(unit: Unit, text: string): void;
}

/** Holds the state of one object file or library while it is assembled. */
export class Unit implements LabelScope {
  readonly build: Build;
  readonly names: NameTable;
  readonly output: Output;
  readonly frames: FrameTable;
  readonly compile: Interpreter['compile'];
  readonly runLines: Interpreter['runLines'];
  readonly runRest: Interpreter['runRest'];
  readonly argumentCountNames: [Name, Name];

  /** The current line is unset only while a link file places a library. */
  line!: Line;
  expansion: Expansion | null = null;
  /** This stack keeps the values that macros' parameter names had before their calls. */
  readonly outerValues: (Value | undefined)[] = [];
  macroDepth = 0;
  includeDepth = 0;
  block: Block | null = null;

  bank = 0;
  slot = 0;
  base = 0;
  /** This is the offset in the bank at which `section` starts. */
  org = 0;
  /** Outside a `.section`, this is the current absolute section. */
  section: Section;

  /** Holds the latest label, its latest child, that one's latest child, and so on. A skipped level is empty. */
  parents: readonly (Name | undefined)[] = [];
  /** `CHILDLABELS` macros nest the labels that they define by this many levels. */
  childDepth = 0;
  /** These are set inside macros that isolate local or anonymous labels. */
  localScope: LabelScope | null = null;
  anonymousScope: LabelScope | null = null;
  localLabels: LabelScope['localLabels'] = null;
  /**
   * This is the namespace of the current include with its dot, or ''. An isolated include prefixes its definitions
   * too.
   */
  prefix = '';
  definitionPrefix = '';
  /** Holds indented labels without a colon, which may be misspelt macro calls. */
  readonly indentedBareLabels: Label[] = [];

  readonly structs = new Map<string, Struct>();
  /** Maps each name to export to the frame that exported it. */
  readonly exported = new Map<Name, number>();
  private readonly features = new Map<unknown, unknown>();

  private frameLine: Line | undefined = undefined;
  private frameExpansion: Expansion | null = null;
  private lastFrame = NO_FRAME;

  constructor(build: Build, interpreter: Interpreter) {
    this.build = build;
    this.names = build.cache.names;
    this.output = build.workspace.output;
    this.frames = build.workspace.frames;
    this.compile = interpreter.compile;
    this.runLines = interpreter.runLines;
    this.runRest = interpreter.runRest;
    this.argumentCountNames = [this.names.get('NARGS'), this.names.get('nargs')];
    this.section = new Section(this, '', 'absolute', NO_FRAME);
  }

  /** Returns state that only one family of directives needs, and makes it on first use. */
  state<State>(Kind: new () => State): State {
    if (!this.features.has(Kind)) this.features.set(Kind, new Kind());
    return this.features.get(Kind) as State;
  }

  /** Returns the number of bytes from the start of the current section. */
  get offset(): number {
    return this.output.position - this.section.start;
  }

  /** Returns the frame of the current line. Most lines emit no bytes, so frames are made on demand. */
  frame(): number {
    if (this.line !== this.frameLine || this.expansion !== this.frameExpansion) {
      this.frameLine = this.line;
      this.frameExpansion = this.expansion;
      this.lastFrame = this.addFrame(this.line, this.expansion);
    }
    return this.lastFrame;
  }

  /** Makes `frame` the current one until the next line runs. A link file needs this, since its lines are not run. */
  setFrame(frame: number): void {
    this.frameLine = this.line;
    this.frameExpansion = this.expansion;
    this.lastFrame = frame;
  }

  warn(message: string): void {
    this.build.workspace.diagnostics.warn(message, this.frame());
  }

  private addFrame(line: Line, expansion: Expansion | null): number {
    if (expansion === null) return this.frames.add(line.file.index, line.number, NO_FRAME, -1);
    if (expansion.callFrame === NO_FRAME)
      expansion.callFrame = this.addFrame(expansion.callLine, expansion.caller);
    return this.frames.add(line.file.index, line.number, expansion.callFrame, expansion.macro.index);
  }
}
