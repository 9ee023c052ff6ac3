import type { Profile } from '../../../shared/profile.ts';
import type { FramesRecording } from '../../../shared/recording.ts';
import type { SuiteResult } from '../../../shared/results.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import { createMachine } from '../../emulator/create-machine.ts';
import { Flow } from '../../emulator/machine.ts';
import { TraceBlock } from '../../emulator/trace-block.ts';
import { CallStack } from '../../profile/call-stack.ts';
import { Profiler } from '../../profile/profiler.ts';
import { ProfileCollector, type DetailedProfile } from '../../profile/detailed-profile.ts';
import { ALL_USER_CODE } from '../../profile/code-classifier.ts';
import { LabelIndex } from '../../program/label-index.ts';
import type { Program } from '../../program/program.ts';
import { Harness } from '../harness.ts';

/** Runs a program from power-on with a recording's events, and with no regard to any tests in it. */
class FrameRun {
  readonly harness: Harness;
  readonly profiler: Profiler;
  fault: Profile['fault'];
  private readonly traceBlock: TraceBlock;

  constructor(program: Program, { settings: { region, idle }, events }: FramesRecording) {
    this.harness = new Harness(createMachine(program, region), events);
    this.traceBlock = new TraceBlock(new Uint8Array(program.rom.length));
    this.profiler = new Profiler(
      program,
      new LabelIndex(program),
      ALL_USER_CODE,
      this.harness.machine,
      this.traceBlock,
      idle,
    );
  }

  run(frames: number, collector?: ProfileCollector): void {
    const { harness, profiler, traceBlock } = this;
    const { machine } = harness;
    const frameCycles = cyclesPerFrame(machine.timing);
    const calls = new CallStack(machine);
    calls.listener = profiler;
    profiler.begin();
    while (machine.cycles < frames * frameCycles) {
      traceBlock.begin(
        machine.siteOf(machine.pc),
        machine.cycles,
        frames * frameCycles - 1,
        calls.stackLimit,
      );
      harness.runTraceBlock(traceBlock);
      const { length } = traceBlock;
      const flow = traceBlock.flowAt(length - 1);
      profiler.steps(0, length, true, calls.interruptDepth > 0);
      collector?.counts.add(traceBlock, 0, length, profiler);
      calls.follow(traceBlock.siteAt(length - 1), flow);
      if (flow !== Flow.fault) continue;
      this.fault ??= { message: machine.fault!.message, frame: Math.floor(machine.cycles / frameCycles) };
      if (machine.fault!.kind === 'watchdog') calls.unwind();
    }
    calls.unwind();
    profiler.end();
  }
}

/** The result of a program that has no tests. */
export function runFrames(program: Program, recording: FramesRecording): SuiteResult {
  const { settings, frames } = recording;
  const run = new FrameRun(program, recording);
  run.run(frames);
  const { system, timing } = run.harness.machine;
  const { routines, macros } = run.profiler;
  return {
    system,
    settings,
    timing: { ...timing },
    tests: [],
    routines: routines.figures(),
    macros: macros.figures(),
    frames,
  };
}

/** Logs the raster too if given a frame to start at. */
export function profileFrames(
  program: Program,
  recording: FramesRecording,
  rasterFrom?: number,
): DetailedProfile {
  const { frames } = recording;
  const run = new FrameRun(program, recording);
  const { profiler } = run;
  const collector = new ProfileCollector(program, ALL_USER_CODE, run.harness.machine.timing, '(top level)');
  if (rasterFrom !== undefined) collector.logRasterFrom(rasterFrom);
  profiler.onTime = collector.onTime;
  run.run(frames, collector);
  return collector.finish({
    split: profiler.split,
    workSplit: profiler.workSplit,
    idle: profiler.idleCycles,
    routines: profiler.routines.rows(),
    macros: profiler.macros.rows(),
    frames: { first: 0, last: frames - 1 },
    ...(run.fault && { fault: run.fault }),
  });
}
