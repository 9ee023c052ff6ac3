import { UserError } from '../../../shared/diagnostics.ts';
import type { Picture } from '../../../shared/graphics.ts';
import type { FramesRecording } from '../../../shared/recording.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import { createMachine } from '../../emulator/create-machine.ts';
import { ALL_USER_CODE } from '../../profile/code-classifier.ts';
import type { DetailedProfile } from '../../profile/detailed-profile.ts';
import { RoutineIndex } from '../../profile/routine-index.ts';
import { SourceText } from '../../profile/source-text.ts';
import { LabelIndex } from '../../program/label-index.ts';
import type { Program, Site } from '../../program/program.ts';
import { CodeOwners } from '../code-owners.ts';
import { Harness } from '../harness.ts';
import { profileFrames } from '../profiling/frame-run.ts';
import type { Replay, Replayer } from './replay.ts';

/** Replays a run of frames from power-on. It has no tests, and all its code counts as the user's. */
export class FramesReplayer implements Replayer {
  private readonly program: Program;
  private readonly recording: FramesRecording;

  constructor(program: Program, recording: FramesRecording) {
    this.program = program;
    this.recording = recording;
  }

  open(test?: number): Replay {
    const { program } = this;
    const { harness, end } = this.powerOn(test);
    const [labels, owners] = [new LabelIndex(program), new CodeOwners(program, null)];
    const routines = new RoutineIndex(program, labels, ALL_USER_CODE, new SourceText(program));
    // A program reaches its main loop by jumps, which open no frame.
    const topLevelName = (site: Site): string => routines.around(site)?.name ?? 'reset';
    const span = { start: harness.snapshot(), end, isEndNominal: true } as const;
    return { program, labels, owners, library: null, harness, ...span, result: null, topLevelName };
  }

  profile(_test?: number, rasterFrom = 0): DetailedProfile {
    return profileFrames(this.program, this.recording, rasterFrom);
  }

  screen(test?: number): Picture {
    const { harness, end } = this.powerOn(test);
    harness.runUntil(end);
    return harness.machine.renderScreen();
  }

  private powerOn(test?: number): { harness: Harness; end: number } {
    if (test !== undefined) throw new UserError(`This run has no test number ${test + 1}.`);
    const { settings, events, frames } = this.recording;
    const harness = new Harness(createMachine(this.program, settings.region), events);
    return { harness, end: frames * cyclesPerFrame(harness.machine.timing) };
  }
}
