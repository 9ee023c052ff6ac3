import { inflateSync } from 'fflate';
import type { Breakpoint } from '../../shared/api/debug.ts';
import type { Connection } from '../../shared/api/index.ts';
import type { PlayPosition } from '../../shared/api/play.ts';
import type { Picture } from '../../shared/graphics.ts';
import type { InputStep } from '../../shared/input-file.ts';
import { MAX_FRAMES } from '../../shared/profile.ts';
import type { SystemId, VideoTiming } from '../../shared/systems.ts';
import { messageOf } from '../state/notices.svelte.ts';
import type { PlayedInput } from '../state/played-input.svelte.ts';

/** A build that can be played. */
export interface Game {
  /** This is the key of the run that built it. */
  run: string;
  system: SystemId;
  timing: VideoTiming;
}

/** Keeps the service's live machine in step with the page's input, one call at a time. */
export class RemoteMachine {
  picture = $state.raw<Picture | null>(null);
  /** This is the frame that `picture` comes before. */
  frame = $state(0);
  /** Whether the service is replaying the input on another build. */
  isReplaying = $state(false);
  /** This says why the last call failed. The next call opens the machine again. */
  error = $state<string | null>(null);
  private readonly connection: Connection;
  private readonly input: PlayedInput;
  /** This is what the service's machine holds. */
  private loaded: { run: string; steps: readonly InputStep[] } | null = null;
  private queue: Promise<unknown> = Promise.resolve();
  /** This counts the calls of `close`, so that an answer about an earlier program is dropped. */
  private generation = 0;

  constructor(connection: Connection, input: PlayedInput) {
    this.connection = connection;
    this.input = input;
  }

  /** Brings the picture to the input's present frame. */
  async show(game: Game): Promise<void> {
    await this.enqueue(() => this.catchUp(game));
  }

  /** Plays and records a step from the input's present frame. Returns nothing if that could not be done. */
  advance(game: Game, step: InputStep, breakpoints: Breakpoint[]): Promise<PlayPosition | undefined> {
    const { input, generation } = this;
    return this.enqueue(async () => {
      await this.catchUp(game);
      const { frame: from, steps } = input;
      const frames = Math.min(step.frames, MAX_FRAMES - from);
      if (frames === 0 || generation !== this.generation || steps !== this.loaded?.steps) return undefined;
      const held = step.held as [string[], string[]];
      const position = await this.connection.call('play.advance', { from, frames, held, breakpoints });
      // Other buttons may have been loaded meanwhile.
      if (steps !== input.steps) return undefined;
      input.record(from, { frames: position.frame - from, held });
      input.frame = input.frame === from ? position.frame : Math.min(input.frame, position.frame);
      this.loaded = { run: game.run, steps: input.steps };
      this.showPosition(position);
      return position;
    });
  }

  /** Resolves once every call so far has been answered. */
  settled(): Promise<unknown> {
    return this.queue;
  }

  close(): void {
    this.generation++;
    this.loaded = this.picture = this.error = null;
  }

  private async catchUp({ run }: Game): Promise<void> {
    const { connection, generation, input, loaded } = this;
    const { steps, frame } = input;
    const isLoaded = loaded?.run === run && loaded.steps === steps;
    if (isLoaded && frame === this.frame) return;
    this.isReplaying = !isLoaded;
    const position = isLoaded
      ? await connection.call('play.seek', { frame })
      : await connection.call('play.open', { run, input: input.text, frame });
    if (generation !== this.generation) return;
    this.loaded = { run, steps };
    this.showPosition(position);
  }

  private showPosition({ frame, picture }: PlayPosition): void {
    this.frame = frame;
    const { width, height, deflated } = picture;
    const rgba = inflateSync(deflated, { out: new Uint8Array(width * height * 4) });
    this.picture = { width, height, rgba };
    this.error = null;
  }

  private enqueue<Value>(work: () => Promise<Value>): Promise<Value | undefined> {
    const { generation } = this;
    const done = this.queue.then(async () => {
      try {
        return generation === this.generation ? await work() : undefined;
      } catch (error) {
        this.loaded = null;
        if (generation === this.generation) this.error = messageOf(error);
        return undefined;
      } finally {
        this.isReplaying = false;
      }
    });
    this.queue = done;
    return done;
  }
}
