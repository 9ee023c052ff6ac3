import { untrack } from 'svelte';
import { clamp } from '../../shared/clamp.ts';
import type { Moment } from '../../shared/debug.ts';
import { counted } from '../../shared/format.ts';
import { MAX_FRAMES } from '../../shared/profile.ts';
import { cyclesPerFrame } from '../../shared/systems.ts';
import type { PlayedInput } from '../state/played-input.svelte.ts';
import type { Run } from '../state/run.svelte.ts';
import type { Workbench } from '../state/workbench.ts';
import { BINDINGS } from './bindings.ts';
import { Controls } from './controls.svelte.ts';
import { FrameClock } from './frame-clock.ts';
import { RemoteMachine, type Game } from './remote-machine.svelte.ts';

export const FAST_FORWARD_SPEED = 4;

/** Plays the open program. Play only makes buttons: an ordinary run with them feeds the debugger and the profile. */
export class Player {
  readonly controls = new Controls();
  readonly machine: RemoteMachine;
  /** This is the last build of the open program that ran as a game. It outlasts a build that fails. */
  game = $state.raw<Game | null>(null);
  isFastForward = $state(false);
  /** Set this to bring the Play view to the front when the next run ends. */
  opensAfterRun = false;
  private readonly workbench: Workbench;
  private readonly input: PlayedInput;
  /** Each spell of play has a clock of its own, and ends when that is taken away. */
  private clock = $state.raw<FrameClock | null>(null);
  /** The debugger goes to this moment once the run that holds it has ended. */
  private awaitedMoment: Moment | null = null;

  /** Call this inside a Svelte effect root, since it creates effects. */
  constructor(workbench: Workbench) {
    const { connection, layout, runs, suite } = workbench;
    this.workbench = workbench;
    this.input = suite.input;
    this.machine = new RemoteMachine(connection, suite.input);
    runs.onEnd((run) => this.adopt(run));
    suite.resets.add(() => {
      this.pause();
      this.game = this.awaitedMoment = null;
      this.machine.close();
    });
    $effect(() => {
      const { game } = this;
      void [this.input.frame, this.input.steps];
      if (game && layout.view === 'play' && !this.isPlaying) untrack(() => void this.machine.show(game));
    });
    $effect(() => {
      if (layout.view !== 'play') untrack(() => void this.stop());
    });
  }

  get isPlaying(): boolean {
    return this.clock !== null;
  }

  /** Plays on from the present frame, in place of any later ones. */
  play(): void {
    if (this.clock || !this.game) return;
    this.workbench.layout.view = 'play';
    this.controls.forgetTaps();
    this.clock = new FrameClock(performance.now());
    void this.keepPlaying(this.clock);
  }

  pause(): void {
    this.clock = null;
  }

  seek(frame: number): void {
    this.pause();
    this.input.frame = clamp(frame, 0, this.input.length);
  }

  /** Plays one frame. Inside the recording it only moves along, unless a button is held. */
  nextFrame(): void {
    const { game, input } = this;
    if (!game) return;
    this.pause();
    this.controls.forgetTaps();
    const held = this.controls.read(BINDINGS[game.system]);
    if (input.frame < input.length && held.flat().length === 0) this.seek(input.frame + 1);
    else void this.advance(game, 1, held);
  }

  /** Opens the debugger at a moment of the play. */
  async debugAt(moment: Moment): Promise<void> {
    const { debugging, layout, runs, suite } = this.workbench;
    this.pause();
    await this.machine.settled();
    const isRunReady = !this.input.isChanged && runs.shown?.key === this.game?.run && !runs.busy;
    if (isRunReady) debugging.seek(moment);
    else {
      this.awaitedMoment = moment;
      await suite.run();
    }
    layout.view = 'tests';
  }

  /** Ends play, and runs what was played so that the other views have all of it. */
  private async stop(): Promise<void> {
    this.pause();
    await this.machine.settled();
    if (this.input.isChanged) await this.workbench.suite.run();
  }

  private async keepPlaying(clock: FrameClock): Promise<void> {
    while (this.clock === clock && this.game) {
      const { game, controls } = this;
      const framesPerSecond = game.timing.clockRate / cyclesPerFrame(game.timing);
      const speed = this.isFastForward ? FAST_FORWARD_SPEED : 1;
      const due = clock.takeDueFrames(performance.now(), framesPerSecond, speed);
      // The wait starts before the call, so that a slow answer does not also cost the next refresh of the display.
      const refresh = new Promise(requestAnimationFrame);
      if (due > 0) {
        const held = controls.read(BINDINGS[game.system]);
        controls.forgetTaps();
        await this.advance(game, due, held);
      }
      await refresh;
    }
  }

  private async advance(game: Game, frames: number, held: string[][]): Promise<void> {
    const { breakpoints, notices } = this.workbench;
    if (this.input.frame >= MAX_FRAMES) {
      this.pause();
      return notices.inform(
        `The recording is full, at ${counted(MAX_FRAMES, 'frame')}. Go back to an earlier frame to play on.`,
      );
    }
    const position = await this.machine.advance(game, { frames, held }, breakpoints.enabled);
    if (!position) this.pause();
    else if (position.hit !== undefined) await this.debugAt(position.hit);
  }

  private adopt({ key, result, isPast, phase }: Run): void {
    if (isPast || phase === 'cancelled') return;
    const { debugging, layout } = this.workbench;
    const { awaitedMoment, opensAfterRun } = this;
    this.awaitedMoment = null;
    this.opensAfterRun = false;
    if (!result) return;
    this.game =
      result.frames === undefined ? null : { run: key, system: result.system, timing: result.timing };
    if (!this.game) return this.pause();
    this.input.setSystem(result.system);
    if (awaitedMoment !== null) debugging.seek(awaitedMoment);
    if (opensAfterRun) layout.view = 'play';
  }
}
