import { UserError } from '../../../shared/diagnostics.ts';
import { grouped } from '../../../shared/format.ts';
import type { FrameBlame, FrameChart, FrameLoad } from '../../../shared/frame-load.ts';
import type { Picture } from '../../../shared/graphics.ts';
import type { FrameRaster } from '../../../shared/profile.ts';
import type { FramesRecording } from '../../../shared/recording.ts';
import { cyclesPerFrame, type SystemId } from '../../../shared/systems.ts';
import { INTERRUPT_NAME } from '../../profile/call-tree.ts';
import type { DetailedProfile } from '../../profile/detailed-profile.ts';
import { blameFrame, stackWork, type TallyNamer } from '../../profile/frames/routine-work.ts';
import type { TimeListener } from '../../profile/profiler.ts';
import { RasterLog } from '../../profile/raster.ts';
import { TallyId } from '../../profile/tally.ts';
import type { Program } from '../../program/program.ts';
import {
  FrameRunner,
  TOP_LEVEL_NAME,
  type Checkpoint,
  type ProfileSlice,
  type RunMessages,
  type WatchWarnings,
} from './frame-runner.ts';

/**
 * A question replays at most two segments, and a run keeps a checkpoint and a slice for each. A busy Neo Geo frame
 * takes several times as long to replay as a Master System's, so its segments are shorter.
 */
const SEGMENT_FRAMES: Record<SystemId, number> = { sms: 60, gg: 60, neogeo: 30 };
/** A checkpoint copies the open calls, so none is taken while a runaway recursion is deeper than this. */
const MAX_CHECKPOINT_DEPTH = 256;
const DEFAULT_BANDS = 8;

/** This chooses the loads of the frames `from` to `to`, both included. An end that is left out is the run's own. */
export interface FrameRange {
  from?: number;
  to?: number;
}

/** This is a span of the run between two moments, with the state at its start and all that was measured in it. */
interface Segment {
  start: number;
  end: number;
  checkpoint: Checkpoint;
  slice: ProfileSlice;
}

/**
 * Profiles a run of frames once, in segments, and then answers for any range or frame of it. A range adds up the
 * segments that it covers, and replays only the two that its ends fall in.
 */
export class ProfiledFrames {
  readonly messages: RunMessages;
  private readonly runner: FrameRunner;
  private readonly segments: Segment[] = [];
  private readonly frameCycles: number;
  private readonly firstFrame: number;
  private readonly lastFrame: number;

  constructor(
    program: Program,
    recording: FramesRecording,
    {
      watchWarnings,
      segmentFrames = SEGMENT_FRAMES[program.system],
    }: { watchWarnings?: WatchWarnings; segmentFrames?: number } = {},
  ) {
    const runner = (this.runner = new FrameRunner(program, recording, { detailed: true, watchWarnings }));
    this.frameCycles = cyclesPerFrame(runner.machine.timing);
    this.firstFrame = recording.settings.from ?? 0;
    this.lastFrame = recording.frames - 1;
    for (let start = 0, end = 0; start < runner.end; start = end) {
      const checkpoint = runner.save(this.segments.at(-1)?.checkpoint);
      do {
        end = Math.min(end + segmentFrames * this.frameCycles, runner.end);
        runner.runTo(end);
      } while (end < runner.end && runner.calls.frames.length > MAX_CHECKPOINT_DEPTH);
      this.segments.push({ start, end, checkpoint, slice: runner.cut() });
    }
    this.messages = runner.takeMessages();
  }

  profile(range: FrameRange = {}): DetailedProfile {
    const { runner } = this;
    const frames = this.framesIn(range);
    const start = range.from === undefined ? runner.start : this.loadStart(frames.first);
    const end = range.to === undefined ? runner.end : this.loadStart(frames.last + 1);
    const slices = this.segments
      .filter((segment) => segment.end > start && segment.start < end)
      .map((segment) => {
        if (segment.start >= start && segment.end <= end) return segment.slice;
        runner.restore(segment.checkpoint);
        return runner.measure(start, Math.min(end, segment.end));
      });
    return runner.profileOf(slices, frames);
  }

  chart(range: FrameRange = {}, bands = DEFAULT_BANDS): FrameChart {
    const { log, machine } = this.runner;
    return {
      timing: { ...machine.timing },
      first: this.framesIn(range).first,
      ...stackWork(log, this.loadsIn(range), bands, this.nameOf),
    };
  }

  /** Compares one frame's load with a typical one of the range. */
  blame(frame: number, range: FrameRange = {}): FrameBlame {
    const { log } = this.runner;
    const load = log.loads.at(frame);
    if (!load) throw new UserError(`The run ends before the load of frame ${grouped(frame)} does.`);
    const firstMoments = new Map<number, number>();
    const start = this.loadStart(frame);
    this.replay(start, this.loadStart(frame + 1), (moment, _cycles, top, isIdle, apart) => {
      const id = apart ? TallyId.interrupts : top.sink.id;
      if (!isIdle && !firstMoments.has(id)) firstMoments.set(id, moment);
    });
    return blameFrame(log, load, this.loadsIn(range), this.nameOf, firstMoments);
  }

  /** The raster starts at the frame's line 0, or else at its VBlank. It is empty for a frame that did not run. */
  raster(frame: number, fromVblank = false): FrameRaster {
    if (frame > this.lastFrame) return { frame, paths: [], slices: [] };
    const { tree } = this.runner.collector!;
    const start = fromVblank ? this.loadStart(frame) : frame * this.frameCycles;
    const raster = new RasterLog(tree, this.frameCycles, 0);
    const end = Math.min(start + this.frameCycles, this.runner.end);
    // The replay starts a frame early, to hear of the step that runs across the raster's start. That may be a long sleep.
    this.replay(start - this.frameCycles, end, (moment, cycles, top, isIdle, apart) => {
      const skipped = Math.max(0, start - moment);
      if (skipped < cycles)
        raster.add(moment + skipped - start, cycles - skipped, tree.nodeFor(top, apart), isIdle);
    });
    return { ...raster.rasterOf(0), frame };
  }

  /** Returns the picture as it stands at the end of a frame. */
  screen(frame: number): Picture {
    if (frame > this.lastFrame) throw new UserError(`The run ends before frame ${grouped(frame)}.`);
    const end = (frame + 1) * this.frameCycles;
    this.seek(end);
    return this.runner.machine.renderScreen();
  }

  private framesIn({ from = 0, to = Infinity }: FrameRange): { first: number; last: number } {
    const [first, last] = [Math.max(from, this.firstFrame), Math.min(to, this.lastFrame)];
    if (first > last)
      throw new UserError(
        `That range has no frames. Choose from frames ${grouped(this.firstFrame)} to ${grouped(this.lastFrame)}.`,
      );
    return { first, last };
  }

  private loadsIn(range: FrameRange): FrameLoad[] {
    const { first, last } = this.framesIn(range);
    return this.runner.log.loads.slice(first, last + 1);
  }

  /** The last frame's load is cut short by the end of the run. */
  private loadStart(frame: number): number {
    return Math.min(this.runner.log.starts[frame], this.runner.end);
  }

  private seek(moment: number): void {
    const segment = this.segments.findLast(({ start }) => start <= moment) ?? this.segments[0];
    this.runner.restore(segment.checkpoint);
    this.runner.runTo(moment);
  }

  /** Runs a span again, and tells only `listener` where its time goes. */
  private replay(start: number, end: number, listener: TimeListener): void {
    const { profiler } = this.runner;
    this.seek(start);
    const { onTime } = profiler;
    profiler.onTime = listener;
    this.runner.runTo(end);
    profiler.onTime = onTime;
  }

  private readonly nameOf: TallyNamer = (id) => {
    if (id === TallyId.topLevel) return { name: TOP_LEVEL_NAME, kind: 'topLevel' };
    if (id === TallyId.interrupts) return { name: INTERRUPT_NAME, kind: 'interrupt' };
    const { name, location } = this.runner.profiler.routines.costedWithId(id);
    return { name, kind: 'routine', ...(location && { location }) };
  };
}
