import type { Profile } from '../../../shared/profile.ts';
import type { RunSettings, SuiteResult } from '../../../shared/results.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import { createMachine } from '../../emulator/create-machine.ts';
import { Flow } from '../../emulator/machine.ts';
import { Stretch } from '../../emulator/stretch.ts';
import { CallStack } from '../../profile/call-stack.ts';
import { Profiler } from '../../profile/profiler.ts';
import { Recorder, type Recording } from '../../profile/recording.ts';
import { ALL_THE_USERS } from '../../profile/territory.ts';
import { LabelIndex } from '../../program/label-index.ts';
import type { Program } from '../../program/program.ts';
import { Rig } from '../rig.ts';

/** Runs a program from power-on with no button held, and with no regard to any tests in it. */
class FrameRun {
  readonly rig: Rig;
  readonly profiler: Profiler;
  fault: Profile['fault'];
  private readonly stretch: Stretch;

  constructor(program: Program, { region, idle }: RunSettings) {
    this.rig = new Rig(createMachine(program, region));
    this.stretch = new Stretch(new Uint8Array(program.rom.length));
    this.profiler = new Profiler(
      program,
      new LabelIndex(program),
      ALL_THE_USERS,
      this.rig.machine,
      this.stretch,
      idle,
    );
  }

  run(frames: number, recorder?: Recorder): void {
    const { rig, profiler, stretch } = this;
    const { machine } = rig;
    const frameCycles = cyclesPerFrame(machine.timing);
    const calls = new CallStack(machine);
    calls.listener = profiler;
    profiler.begin();
    while (machine.cycles < frames * frameCycles) {
      stretch.begin(machine.siteOf(machine.pc), machine.cycles, frames * frameCycles - 1, calls.stackLimit);
      rig.runStretch(stretch);
      const { length } = stretch;
      const flow = stretch.flowAt(length - 1);
      profiler.steps(0, length, true, false);
      recorder?.counts.add(stretch, 0, length, profiler);
      calls.follow(stretch.siteAt(length - 1), flow);
      if (flow !== Flow.fault) continue;
      this.fault ??= { message: machine.fault!.message, frame: Math.floor(machine.cycles / frameCycles) };
      if (machine.fault!.kind === 'watchdog') calls.unwind();
    }
    calls.unwind();
    profiler.end();
  }
}

/** The result of a program that has no tests. */
export function runFrames(program: Program, settings: RunSettings, frames: number): SuiteResult {
  const run = new FrameRun(program, settings);
  run.run(frames);
  const { system, timing } = run.rig.machine;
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
export function recordFrames(
  program: Program,
  settings: RunSettings,
  frames: number,
  rasterFrom?: number,
): Recording {
  const run = new FrameRun(program, settings);
  const { profiler } = run;
  const recorder = new Recorder(program, ALL_THE_USERS, run.rig.machine.timing, '(top level)');
  if (rasterFrom !== undefined) recorder.logRasterFrom(rasterFrom);
  profiler.onTime = recorder.onTime;
  run.run(frames, recorder);
  return recorder.finish({
    split: profiler.split,
    idle: profiler.idleCycles,
    routines: profiler.routines.rows(),
    macros: profiler.macros.rows(),
    frames: { first: 0, last: frames - 1 },
    ...(run.fault && { fault: run.fault }),
  });
}
