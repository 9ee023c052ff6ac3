/** These are the types that a game test sees. The file imports nothing, because the package publishes it as it is. */

/** This is an address, a label, or a debugger expression such as `player + 2`. */
export type Where = number | string;

/** These are button names such as `right`, `button1` or `p2.up`, in a list or joined by `+`. */
export type Buttons = string | readonly string[];

/** These are registers and flags under their debugger names, such as `a`, `hl`, `d0` or `cf`. A flag is 0 or 1. */
export type Registers = Record<string, number>;

/** These are the registers that a routine starts with. `stack` lists C arguments, the first one first. */
export interface CallInput {
  [register: string]: number | readonly number[] | undefined;
  stack?: readonly number[];
}

/** This has every register and flag as the routine left them. */
export type CallResult = Registers & {
  /** This counts from the routine's first instruction through its return. */
  cycles: number;
  /** These registers and flags differ from what the routine started with. */
  clobbered: string[];
};

/** This says how the frames went while the game ran on. */
export interface PlayResult {
  frames: number;
  /** This counts the frames that did no work at all, or were still at work with the display on at the next VBlank. */
  dropped: number;
  /** This is the frame with the most work. Waiting is not work. */
  worst: { frame: number; cycles: number; scanlines: number };
}

export interface SweepResult<Input> {
  cases: number;
  min: { cycles: number; input: Input };
  max: { cycles: number; input: Input };
}

export interface Checkpoint {
  /** Puts the game into the state that the checkpoint's function leaves it in. */
  restore(): void;
}

export interface Stub {
  /** These are the registers and flags at each call so far. */
  readonly calls: readonly Registers[];
}

/** This is what a TV shows. Give it to `expect(...).toMatchSnapshot(name)`. */
export interface Screen {
  readonly width: number;
  readonly height: number;
}

/** A game is switched on afresh for each test. */
export interface Game {
  /** Runs on for this many frames with no button held. */
  frames(count: number): PlayResult;
  /** Holds the buttons for this many frames, and then lets them go. */
  hold(buttons: Buttons, frames: number): PlayResult;
  /** Holds the buttons for 3 frames, and lets them go for 3. */
  press(buttons: Buttons): PlayResult;
  /** Plays the buttons of an input file. Its path is from the test file. */
  play(inputFile: string): PlayResult;
  /** Runs until the CPU reaches a label or a condition holds. It fails as a timeout after 600 frames, or after `frames`. */
  runUntil(labelOrCondition: Where, options?: { frames?: number }): PlayResult;
  /** Names the state that `setUp` brings the game to from power-on. `setUp` runs once, when it is first restored. */
  checkpoint(name: string, setUp: () => void): Checkpoint;

  byte(where: Where): number;
  /** Reads 16 bits, in the CPU's byte order. */
  word(where: Where): number;
  /** Reads 32 bits, in the CPU's byte order. */
  long(where: Where): number;
  bytes(where: Where, count: number): number[];
  /** Evaluates a debugger expression, such as `[lives] + 1` or `hl`. */
  value(expression: string): number;
  /** Writes to RAM. */
  write(where: Where, byteOrBytes: number | ArrayLike<number>): void;

  /**
   * Maps a routine's bank, runs it to its return with interrupts off, and puts the game's registers and banks back.
   * Memory stays as the routine left it.
   */
  call(routine: Where, input?: CallInput): CallResult;
  /** Makes a routine return at once for the rest of the test, with the registers that `answer` gives. */
  stub(routine: Where, answer?: (registers: Registers) => Registers | void): Stub;
  /** Calls a routine with every combination of the values, each from the same state. The last name turns fastest. */
  sweep<Name extends string>(
    routine: Where,
    values: Record<Name, Iterable<number>>,
    check: (result: CallResult, input: Record<Name, number>) => void,
  ): SweepResult<Record<Name, number>>;
  /**
   * Calls a routine once for each instruction that it runs with interrupts allowed, each time from the same state and
   * with the game's frame interrupt just before that instruction.
   */
  interruptEverywhere(
    routine: Where,
    input: CallInput,
    check: (result: CallResult) => void,
  ): { cases: number };

  screen(): Screen;
}
