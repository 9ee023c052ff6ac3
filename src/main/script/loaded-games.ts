import type { RecordedGame } from '../../shared/recording.ts';
import type { RoutineProfile, RunSettings } from '../../shared/results.ts';
import type { Checkpoint, Game } from '../game/api.ts';
import { createGameDriver } from '../game/create-driver.ts';
import type { DrivenTest, GameDriver, ScriptFailure, ScriptHost } from '../game/driver.ts';
import { SiteCounts } from '../profile/site-counts.ts';
import type { Program, Site } from '../program/program.ts';
import type { Patch } from '../runner/mutation/plan.ts';
import { callSynchronously, requireFinished, UsageError } from './errors.ts';

export interface BuiltGame {
  program: Program;
  settings: RunSettings;
}

/** A trial runs a test on a mutant. */
export interface Trial {
  /** Trials with the same id have the same patches, and so can share their checkpoints. */
  id: number;
  /** There is a list for each game that is changed. */
  patches: Patch[][];
  cycleLimit: number;
}

/** This is what a driver has gathered, as plain data. It leaves the thread after every test, since the next may lose it. */
export interface DriverState {
  /** These are the checkpoints that the test was the first to restore. */
  checkpoints: RecordedGame['checkpoints'];
  /** These two cover all the driver's tests so far. */
  routines: RoutineProfile[];
  macros: RoutineProfile[];
}

export interface GameTest extends DrivenTest {
  /** This is the index of the game that the test drove, in the order of loading. */
  game: number;
  driver: DriverState;
  /** These are the ROM sites that the test ran. Only a run that mutants are planned from has them. */
  reached?: Site[];
}

type Callback = (...args: unknown[]) => unknown;

/** For each method of a game, this gives the position of the argument that is the script's function, if it has one. */
const CALLBACK_ARGUMENTS: Record<Exclude<keyof Game, 'checkpoint'>, number | null> = {
  frames: null,
  hold: null,
  press: null,
  play: null,
  runUntil: null,
  byte: null,
  word: null,
  long: null,
  bytes: null,
  value: null,
  write: null,
  call: null,
  screen: null,
  stub: 1,
  sweep: 2,
  interruptEverywhere: 2,
};

/**
 * Holds the games that a script has loaded. The script gets a stand-in for each, which switches its game on when a test
 * first uses it, and which goes on working when a mutant takes the game's place.
 */
export class LoadedGames {
  private readonly host: ScriptHost;
  private readonly noteVerdict: () => void;
  private readonly games: BuiltGame[] = [];
  private drivers: (GameDriver | undefined)[] = [];
  private readonly isMutating: boolean;
  private readonly counts: (SiteCounts | undefined)[] = [];
  private trial: Trial | undefined;
  private isInTest = false;
  /** This is the index of the game that the running test drives, or -1 until it has used one. */
  private driven = -1;
  private checkpointsBefore = 0;

  /** `noteVerdict` runs when a check returns true or false, which is as good as an `expect`. */
  constructor(host: ScriptHost, noteVerdict: () => void, isMutating: boolean) {
    this.isMutating = isMutating;
    this.host = host;
    this.noteVerdict = noteVerdict;
  }

  add(game: BuiltGame): Game {
    const index = this.games.push(game) - 1;
    const methods = Object.entries(CALLBACK_ARGUMENTS).map(([name, position]) => [
      name,
      (...args: unknown[]): unknown => {
        if (position !== null && typeof args[position] === 'function')
          args[position] = this.guarded(args[position] as Callback, name);
        return (this.drive(index).game as unknown as Record<string, Callback>)[name](...args);
      },
    ]);
    const checkpoint: Game['checkpoint'] = (name, setUp) => this.checkpoint(index, name, setUp);
    return { ...Object.fromEntries(methods), checkpoint } as Game;
  }

  beginTest(trial?: Trial): void {
    if (trial?.id !== this.trial?.id) this.drivers = [];
    this.trial = trial;
    this.isInTest = true;
    this.driven = -1;
    if (this.games.length === 1) this.drive(0);
  }

  noteAssertion(text: () => string): void {
    if (this.driven >= 0) this.driver(this.driven).noteAssertion(text);
  }

  /** A test that used no game is recorded as one that did nothing to the first. */
  endTest(failure?: ScriptFailure): GameTest {
    const game = Math.max(this.driven, 0);
    const driver = this.drive(game);
    this.isInTest = false;
    this.driven = -1;
    const test = driver.endTest(failure);
    const checkpoints = driver.recorded.checkpoints.slice(this.checkpointsBefore);
    const state = { checkpoints, routines: driver.routines, macros: driver.macros };
    return { ...test, game, driver: state, reached: this.counts[game]?.takeReached() };
  }

  private driver(index: number): GameDriver {
    return (this.drivers[index] ??= this.createDriver(index));
  }

  private createDriver(index: number): GameDriver {
    const { program, settings } = this.games[index];
    const patches = this.trial?.patches[index] ?? [];
    const rom = patches.length > 0 ? Uint8Array.from(program.rom) : program.rom;
    for (const { site, bytes } of patches) rom.set(bytes, site);
    const counts = (this.counts[index] =
      this.isMutating && !this.trial ? new SiteCounts(rom.length) : undefined);
    return createGameDriver({ ...program, rom }, settings, this.host, {
      counts,
      isVerdictOnly: this.isMutating,
    });
  }

  private drive(index: number): GameDriver {
    const driver = this.driver(index);
    if (index === this.driven) return driver;
    if (!this.isInTest)
      throw new UsageError(
        'A game runs only during a test. Move this into an it, a beforeEach or a checkpoint.',
      );
    if (this.driven >= 0)
      throw new UsageError(
        'A test drives one game, and this one has already used another. Give each its own test.',
      );
    driver.beginTest({ cycleLimit: this.trial?.cycleLimit });
    this.driven = index;
    this.checkpointsBefore = driver.recorded.checkpoints.length;
    return driver;
  }

  private checkpoint(index: number, name: string, setUp: () => void): Checkpoint {
    if (typeof name !== 'string' || typeof setUp !== 'function')
      throw new UsageError(
        "checkpoint takes a name and a function, as in checkpoint('playing', () => { … }).",
      );
    const checkpoints = new WeakMap<GameDriver, Checkpoint>();
    const checkpointOf = (driver: GameDriver): Checkpoint => {
      if (!checkpoints.has(driver))
        checkpoints.set(
          driver,
          driver.game.checkpoint(name, () => callSynchronously(setUp, `checkpoint "${name}"`)),
        );
      return checkpoints.get(driver)!;
    };
    checkpointOf(this.driver(index));
    return { restore: () => checkpointOf(this.drive(index)).restore() };
  }

  /** Refuses a callback that has not finished when it returns, and counts a check's true or false as an assertion. */
  private guarded(callback: Callback, method: string): Callback {
    const what = `The function given to ${method}`;
    if (method === 'stub') return (registers) => requireFinished(callback(registers), what);
    return (result, input) => {
      const verdict = requireFinished(callback(result, input), what);
      if (typeof verdict === 'boolean') this.noteVerdict();
      return verdict;
    };
  }
}
