/**
 * What the debugger tells the page. A moment is a count of cycles since power-on, and names the boundary between
 * two instructions: the state at a moment is the one before the instruction shown there has run. Any number will
 * do in a request. It is kept inside the target, and taken back to the start of the instruction that it falls in.
 */
import type { MacroCall, SourceLocation } from './diagnostics.ts';
import type { Clobber, Failure, Subject } from './results.ts';
import type { ScriptStep } from './script-steps.ts';
import type { FlagSpec, RegisterSpec, VideoTiming } from './systems.ts';

export type Moment = number;

/** An instruction in the program. */
export interface CodePlace {
  address: number;
  /** `score.add+3`. */
  label?: string;
  /** The user's own line where there is one, else the library's. Absent without a source map. */
  location?: SourceLocation;
}

/** An instruction as it ran. */
export interface Execution extends CodePlace {
  moment: Moment;
  /** Disassembled; for a macro of the test library, its name. */
  text: string;
  /** A game test's script did this, and no instruction. The text is its step, and the location is in the script. */
  isScript?: true;
}

export interface StackFrame {
  name: string;
  /** How many frames are outside it. A list leaves out the middle of a very deep stack. */
  depth: number;
  isInterrupt: boolean;
  isLibrary: boolean;
  /** When its first instruction began. */
  entered: Moment;
  /** Where it is now: the current instruction, or the call that it waits on. */
  place: CodePlace;
  /** These calls of the user's macros led to `place`, innermost first. The last is on a line of the routine itself. */
  macros?: MacroCall[];
  /** A test has left its body by a jump at this place, and is now in this routine. */
  jumpedFrom?: { place: CodePlace; routine: string };
  /** In a game test, the outermost frame has the test's name, and the line of its script that is running. */
  script?: { test: string; location: SourceLocation };
}

export interface DebugOverview {
  start: Moment;
  end: Moment;
  /** Where to open: the guilty instruction of a failure, or else a test's start or a program's end. */
  focus: Moment;
  /** The `unenteredMacros` to open with, so that a passed test which begins with a macro opens on its own line. */
  unenteredMacros: number;
  timing: VideoTiming;
  cpu: {
    name: string;
    addressBits: number;
    bigEndian: boolean;
    registers: RegisterSpec[];
    flags: FlagSpec[];
  };
  workRam: { start: number; size: number };
  /** `cpu` and then the video memories, for `debug.memory` and watchpoints. Sizes in bytes. */
  spaces: { name: string; size: number }[];
  /** For a map of RAM, ascending. The stack is as deep as it got. */
  ramRegions: RamRegion[];
  diagnosis: Diagnosis | null;
  /** These are the steps of a game test's script, in order of time. */
  steps?: ScriptStep[];
  buttons?: ButtonSpan[];
  /** Nothing runs in a gap. A script puts state back there, and the clock skips to the same place in a later frame. */
  gaps?: { from: Moment; to: Moment }[];
}

/** One player, counted from 0, held these buttons and no others through this time. */
export interface ButtonSpan {
  from: Moment;
  to: Moment;
  player: number;
  buttons: string[];
}

export interface RamRegion {
  name: string;
  kind: 'variable' | 'runner' | 'mock' | 'stack';
  address: number;
  size: number;
}

/** The source line that the user stands on. A macro's call and its first instruction are two lines at one moment. */
export interface CurrentLine {
  location: SourceLocation;
  /** Whether the line calls a macro that the user has not stepped into. */
  isMacroCall: boolean;
  /** The macro calls that the user stands inside, innermost first. */
  enteredMacros: MacroCall[];
}

export interface MomentState {
  moment: Moment;
  /** Counted from power-on. */
  frame: number;
  scanline: number;
  instruction: Execution;
  /** The line that the instruction is written on, which may be inside the library. */
  innermostLocation?: SourceLocation;
  /** The calls that led to `innermostLocation`, innermost first. */
  macroStack: MacroCall[];
  /** The line to show. It is absent where the code has no source. */
  currentLine?: CurrentLine;
  /** Every register and each of its parts, by name. */
  registers: Record<string, number>;
  flags: Record<string, boolean>;
  interruptsEnabled: boolean;
  halted: boolean;
  /** Innermost first. The last is the test itself, or a program's top level. `callStack[0].entered` is the routine's entry. */
  callStack: StackFrame[];
  /** One for each expression asked for. */
  watches: WatchValue[];
}

/** A watch that names a C variable has its address in `value`, and its contents in `variable`. */
export type WatchValue = { value: number; variable?: string } | { error: string };

export interface StepResult {
  moment: Moment;
  /** What the step cost: the distance moved, never negative. */
  cycles: number;
  /** `edge` is the start or the end of the target. */
  reason: 'step' | 'breakpoint' | 'edge';
  /** Index of the breakpoint that stopped it. A watchpoint stops before the instruction that makes the access. */
  breakpoint?: number;
  /**
   * Where the step ends on a macro's call and not inside it, how many of `MomentState.macroStack` have yet to be
   * stepped into. Pass it on to `debug.state` and to the next step.
   */
  unenteredMacros?: number;
  /** The first `MAX_LOG_LINES` lines from the log points passed, oldest first. */
  logs: LogLine[];
  /** How many more lines they wrote, if they wrote more. `debug.log` gives them all. */
  droppedLogs?: number;
}

/** A step returns no more log lines than this, and the window holds no more. */
export const MAX_LOG_LINES = 1000;

export interface LogLine {
  moment: Moment;
  /** The index of the log point among the breakpoints of the request. */
  breakpoint: number;
  text: string;
}

export interface LogPage {
  lines: LogLine[];
  /** The `from` that asks for the next page, or null if this is the last. */
  next: Moment | null;
}

export interface BreakpointStatus {
  /** Why it cannot work in this build. Such a breakpoint is ignored. */
  problem?: string;
  /** For a line with no code, the next one that has some. */
  line?: number;
  /** How many instructions, bytes or ports it covers. */
  places: number;
}

/** The answer to "who wrote this?". */
export interface Provenance {
  /** What gave it its value, seen through pushes, pops and exchanges. Null if that was before the target began. */
  writer: Execution | null;
  /** The pop or exchange that brought the value here, if it was made in another register. */
  arrival?: Execution;
  /** Where a `writer` that only copies got the value from, and so on back. */
  upstream: Execution[];
}

export interface OverwrittenVariable extends RamRegion {
  before: number[];
  after: number[];
}

export interface OverwriteDiagnosis {
  callStack: StackFrame[];
  /** The unbroken range that the instruction, or the stack, wrote. Mirrors are folded onto the original. */
  address: number;
  size: number;
  throughMirror: boolean;
  byStack: boolean;
  variables: OverwrittenVariable[];
}

export interface TimeoutDiagnosis {
  callStack: StackFrame[];
  /** Null when it is halted for good, or was in no loop. */
  loop: {
    first: CodePlace;
    /** The jump back. */
    last: CodePlace;
    /** Times that the jump was taken in this test. */
    iterations: number;
    /** Registers, from one iteration to another. */
    changed: string[];
    unchanged: string[];
    /** It came back to the same registers, having written no memory and read no port. */
    repeatsExactly: boolean;
  } | null;
  interruptsOff: boolean;
  halted: boolean;
  /** Where a watchdog's reset ended the test. With no kick in the test, the last was the library's, just before it. */
  watchdog?: { lastKick: Execution | null };
  /** For a test that is merely slow, the argument of `zest.setTimeout` that would do. */
  sufficientTimeout?: number;
}

export interface Diagnosis {
  failure: Failure;
  /** The start of the statement at `failure.location`. */
  moment: Moment;
  /** The one instruction to show first. */
  guilty: Execution | null;
  wrongValue?: Provenance & { subject: Subject };
  clobbers?: (Clobber & { guilty: Execution | null })[];
  overwrite?: OverwriteDiagnosis;
  timeout?: TimeoutDiagnosis;
  /** The failing case of `interruptEverywhere` had its interrupt just before this instruction, which is the guilty one. */
  interrupted?: Execution;
}

export interface DisassemblyLine {
  address: number;
  bytes: number[];
  text: string;
  /** A label at exactly this address. */
  label?: string;
  cycles: number;
  cyclesTaken?: number;
  location?: SourceLocation;
  isLibrary: boolean;
}

export interface MemoryView {
  address: number;
  bytes: Uint8Array;
  /** The same bytes at the moment `against`. */
  previous?: Uint8Array;
  symbols: { name: string; address: number; size: number }[];
}

export interface MockCalls {
  name: string;
  /** Up to the moment asked about. */
  count: number;
  /** The latest 100 of them, oldest first. `caller` is the instruction that went there. */
  calls: { moment: Moment; caller: CodePlace; registers: Record<string, number> }[];
}

/** The most rows that the timeline cuts the work RAM into. */
export const RAM_ROWS = 64;

export interface RamRow extends Omit<RamRegion, 'kind'> {
  kind: RamRegion['kind'] | 'unnamed';
  /** How many more names share the row. */
  others: number;
}

export interface CallSpan {
  from: Moment;
  to: Moment;
  /** This is the row, from 0. It counts the calls and the macros that the span is inside. */
  depth: number;
  /** Empty for a merged span of different routines. */
  name: string;
  kind: 'routine' | 'macro' | 'library' | 'interrupt';
  /** More than 1 where calls narrower than a column were merged. */
  count: number;
}

export interface TimelineMark {
  kind: 'passed' | 'failed' | 'mock' | 'interrupt' | 'bankSwitch' | 'warning' | 'lastKick';
  /** Of the first, where several of a kind in one column were merged. */
  moment: Moment;
  text: string;
  count: number;
}

/** Each array has one entry for each column. VBlank follows from `DebugOverview.timing`. */
export interface Timeline {
  from: Moment;
  to: Moment;
  columns: number;
  /** This is set if the lanes are still empty from this moment on, as only a `progressive` request allows. */
  replayedTo?: Moment;
  calls: CallSpan[];
  marks: TimelineMark[];
  /** 1 where interrupts were off at any time. */
  interruptsOff: Uint8Array;
  /** Lowest first. The same for every view of a target. */
  ramRows: RamRow[];
  /** 1 where written, at `column * RAM_ROWS + row`. */
  ramWrites: Uint8Array;
  /** Bytes written to video memory. */
  videoWrites: Uint32Array;
  /** A lane for each port and direction in use: `VDP data write`. */
  ports: { name: string; accesses: Uint32Array }[];
  /** The name in `ports` that a watchdog's kicks go by, on a machine that has one. */
  watchdogPort?: string;
  /** The most bytes on the stack beyond those at the start. */
  stackDepth: Uint32Array;
  /** Frames until the timeout. Null with no test library. */
  framesLeft: Uint16Array | null;
}
