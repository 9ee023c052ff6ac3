/**
 * These are the things that a script does to its game, as a recording keeps them. Every `cycle` is a moment of the
 * test's replay, whose clock never goes back: an event that puts state back moves it on by whole frames instead.
 */
import type { SourceLocation } from './diagnostics.ts';
import type { ButtonsEvent } from './recording.ts';

/** This stores bytes in RAM, and takes no time. */
export interface WriteEvent {
  kind: 'write';
  cycle: number;
  address: number;
  bytes: number[];
  location?: SourceLocation;
}

export interface RoutineCall {
  address: number;
  /** This is the routine's site, which tells its bank. */
  site: number;
  registers: Record<string, number>;
  /** These are C arguments, the first one first. Each has the size of a return address. */
  stack?: number[];
  /** The routine starts with interrupts allowed, and gets none but those of an `InterruptEvent`. */
  isInterruptible?: true;
  location?: SourceLocation;
}

/** This sets the game aside and enters a routine. A `ReturnEvent` or an `UndoEvent` ends the call. */
export interface CallEvent extends RoutineCall {
  kind: 'call';
  cycle: number;
}

/** This puts back the registers, banks and beam that the game had before the call, and the stack from `stackLow` up. */
export interface ReturnEvent {
  kind: 'return';
  cycle: number;
  stackLow: number;
}

/** This puts back the whole state that the game had before the call. */
export interface UndoEvent {
  kind: 'undo';
  cycle: number;
}

/** The next step enters the handler of the frame interrupt. */
export interface InterruptEvent {
  kind: 'interrupt';
  cycle: number;
}

/** The routine that has just been reached returns, with these registers. */
export interface StubEvent {
  kind: 'stub';
  cycle: number;
  site: number;
  registers: Record<string, number>;
  location?: SourceLocation;
}

/** The game gets the state of one of its checkpoints, and goes on from the moment `to`. */
export interface RestoreEvent {
  kind: 'restore';
  cycle: number;
  checkpoint: number;
  to: number;
}

/** These are `count` numbers that start at `first` and lie `step` apart. */
export type Progression = [first: number, step: number, count: number];

/** This is what a stub did at `count` calls in a row. */
export interface StubAnswer {
  count: number;
  writes: Pick<WriteEvent, 'address' | 'bytes'>[];
  registers: Record<string, number>;
}

/**
 * This stands for the cases of a sweep, or of `interruptEverywhere`, that the replay leaves out. It changes nothing and
 * takes no time. Only the profile and coverage run those cases again.
 */
export interface SweepEvent {
  kind: 'sweep';
  cycle: number;
  call: RoutineCall;
  /** The last register turns fastest. */
  values: { register: string; runs: Progression[] }[];
  /** Each case after the first has its interrupt this many cycles after the routine's start. */
  interrupts?: number[];
  /** This many cases ran, which is fewer than all if one never returned. */
  cases: number;
  /** The replay holds these cases, each of which had so many of the `answers`. */
  replayed: { index: number; answers: number }[];
  /** These are the sites of the stubs, and what those did through all the cases. */
  stubs: number[];
  answers: StubAnswer[];
}

export type GameEvent =
  | ButtonsEvent
  | WriteEvent
  | CallEvent
  | ReturnEvent
  | UndoEvent
  | InterruptEvent
  | StubEvent
  | RestoreEvent
  | SweepEvent;
