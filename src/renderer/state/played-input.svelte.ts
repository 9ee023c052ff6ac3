import type { InputSettings } from '../../shared/api/suites.ts';
import { recordAt } from '../../shared/input-edits.ts';
import { formatInput, inputLength, parseInput, type InputStep } from '../../shared/input-file.ts';
import type { SystemId } from '../../shared/systems.ts';

/** The buttons that the open program is run with, and the frame at which play stands. */
export class PlayedInput {
  steps = $state.raw<readonly InputStep[]>([]);
  /** This is the number of the next frame to play, from 0 to `length`. */
  frame = $state(0);
  /** Whether the buttons have changed since a run was last given them. */
  isChanged = false;
  readonly length = $derived(inputLength(this.steps));
  private given: InputSettings = {};
  private system: SystemId | null = null;

  /** Starts afresh, with the settings that a program was opened with. */
  reset({ input, from }: InputSettings): void {
    this.given = { input, from };
    this.system = null;
    this.steps = [];
    this.frame = 0;
    this.isChanged = false;
  }

  /** The names of the buttons depend on the console, so the given text is read only once a build has told which it is. */
  setSystem(system: SystemId): void {
    if (this.system === null) {
      this.steps = parseInput(this.given.input ?? '', system);
      this.frame = this.length;
    }
    this.system = system;
  }

  /** Replaces all the buttons, and goes to their end. */
  replace(steps: readonly InputStep[]): void {
    this.steps = steps;
    this.frame = this.length;
    this.given = {};
    this.isChanged = true;
  }

  /** Puts a step in place of the frames from `from` on. */
  record(from: number, step: InputStep): void {
    this.steps = recordAt(this.steps, from, step);
    this.isChanged = true;
  }

  get text(): string {
    return this.system === null ? (this.given.input ?? '') : formatInput(this.steps, this.system);
  }

  /** Returns the settings for a run, which then has the latest buttons. */
  takeSettings(): InputSettings {
    // A run refuses to start its figures at a frame that play has since cut off.
    if (this.isChanged && (this.given.from ?? 0) >= this.length) this.given = {};
    this.isChanged = false;
    return { input: this.text || undefined, from: this.given.from };
  }
}
