import { isDeepStrictEqual } from 'node:util';
import type { Breakpoint } from '../../../shared/api/debug.ts';
import type { Moment } from '../../../shared/debug.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import { counted, grouped } from '../../../shared/format.ts';
import { commonFrames, heldByFrame } from '../../../shared/input-edits.ts';
import { BUTTONS, type InputStep } from '../../../shared/input-file.ts';
import { MAX_FRAMES } from '../../../shared/profile.ts';
import { framesRecording } from '../../../shared/recording.ts';
import { cyclesPerFrame, type Region } from '../../../shared/systems.ts';
import type { Machine, Snapshot } from '../../emulator/machine.ts';
import type { Program } from '../../program/program.ts';
import { createReplayer } from '../../runner/replay/create-replayer.ts';
import type { Replay } from '../../runner/replay/replay.ts';
import { BreakpointRunner } from './breakpoint-runner.ts';

/** Snapshots are this many frames apart, so going back replays no more than that. */
const SNAPSHOT_INTERVAL = 120;

/**
 * A console that is being played, and the buttons of every frame so far. It always stands between two frames, before
 * the next one's buttons are applied.
 */
export class LiveMachine {
  readonly machine: Machine;
  readonly replay: Replay;
  private readonly region: Region;
  private readonly heldByFrame: string[][][];
  /** Snapshot number n is of the frame n * SNAPSHOT_INTERVAL. */
  private snapshots: Snapshot[];
  private position = 0;
  private armed: { breakpoints: Breakpoint[]; runner: BreakpointRunner } | null = null;

  /** The snapshots of `earlier` are kept as far as they still hold, so that a rerun costs no replay. */
  constructor(program: Program, region: Region, input: readonly InputStep[], earlier?: LiveMachine) {
    this.replay = createReplayer(program, framesRecording({ region }, 0)).open();
    this.machine = this.replay.harness.machine;
    this.region = region;
    this.heldByFrame = heldByFrame(input);
    this.snapshots = [this.machine.snapshot()];
    if (earlier && isDeepStrictEqual(earlier.hardware, this.hardware)) {
      this.snapshots = [...earlier.snapshots];
      this.dropSnapshotsAfter(commonFrames(earlier.heldByFrame, this.heldByFrame));
    }
  }

  /** This is the number of the next frame to play. */
  get frame(): number {
    return this.position;
  }

  seek(frame: number): void {
    const { length } = this.heldByFrame;
    if (frame > length)
      throw new UserError(`There is no frame ${grouped(frame)}: the play has ${counted(length, 'frame')}.`);
    if (frame === this.position) return;
    const index = Math.min(Math.floor(frame / SNAPSHOT_INTERVAL), this.snapshots.length - 1);
    if (frame < this.position || this.position < index * SNAPSHOT_INTERVAL) {
      this.machine.restore(this.snapshots[index]);
      this.position = index * SNAPSHOT_INTERVAL;
    }
    this.armed = null;
    while (this.position < frame) this.runFrame(null);
  }

  /**
   * Plays a step in place of all later frames. If a breakpoint fires, it finishes that frame and returns the
   * breakpoint's moment.
   */
  advance({ frames, held }: InputStep, breakpoints: Breakpoint[] = []): Moment | undefined {
    const unknown = held.flat().find((button) => !BUTTONS[this.machine.system].includes(button));
    if (unknown !== undefined) throw new UserError(`This console has no button "${unknown}".`);
    if (this.position + frames > MAX_FRAMES)
      throw new UserError(`A recording holds at most ${counted(MAX_FRAMES, 'frame')}.`);
    this.heldByFrame.length = this.position;
    this.dropSnapshotsAfter(this.position);
    const runner = this.runnerFor(breakpoints.filter(({ log }) => !log));
    let hit: Moment | undefined;
    for (let played = 0; played < frames && hit === undefined; played++) {
      this.heldByFrame.push(held);
      hit = this.runFrame(runner);
    }
    return hit;
  }

  /** Apart from the buttons, this is all that decides how the machine runs. */
  private get hardware(): unknown[] {
    const { system, rom, otherRoms, mapper } = this.replay.program;
    return [system, this.region, rom, otherRoms, mapper];
  }

  private runFrame(runner: BreakpointRunner | null): Moment | undefined {
    const { machine } = this;
    // A replay sets the buttons at this same point: before the first instruction that begins in the frame.
    this.heldByFrame[this.position].forEach((buttons, player) => machine.setButtons(player, buttons));
    const end = ++this.position * cyclesPerFrame(machine.timing);
    let hit: Moment | undefined;
    if (runner) hit = runner.runUntil(end);
    else this.replay.harness.runUntil(end);
    if (this.position === this.snapshots.length * SNAPSHOT_INTERVAL) this.snapshots.push(machine.snapshot());
    return hit;
  }

  private runnerFor(breakpoints: Breakpoint[]): BreakpointRunner | null {
    if (breakpoints.length === 0) this.armed = null;
    else if (!isDeepStrictEqual(breakpoints, this.armed?.breakpoints))
      this.armed = { breakpoints, runner: new BreakpointRunner(this.replay, breakpoints) };
    return this.armed?.runner ?? null;
  }

  private dropSnapshotsAfter(frame: number): void {
    this.snapshots.splice(Math.floor(frame / SNAPSHOT_INTERVAL) + 1);
  }
}
