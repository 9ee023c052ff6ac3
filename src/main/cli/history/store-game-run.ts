/** Stores the run of frames that `zester profile` makes, so that `zester compare` can gate on a game. */
import type { Command } from 'commander';
import { UserError } from '../../../shared/diagnostics.ts';
import { watchFrameWarnings } from '../../debug/warnings/frame-warnings.ts';
import type { Program } from '../../program/program.ts';
import { runFrames } from '../../runner/profiling/frame-run.ts';
import { failedAttempt } from '../../service/pipeline/attempt-suite.ts';
import { planFrames } from '../../service/pipeline/run-recording.ts';
import type { Measurement } from '../profile/measure.ts';
import { writeWarning, type ExitCode, type Terminal } from '../terminal.ts';

export interface GameHistoryFlags {
  history: boolean;
  db?: string;
  label?: string;
  input?: string;
}

/** The command calls this with what it has run. */
export type KeepRun = (program: Program, measurement: Measurement) => void;

export function addGameHistoryOptions(command: Command): Command {
  return command
    .option('--db <file>', "store a game's run in this history (default: in your data folder)")
    .option('--no-history', 'do not store the run, as is done with --input, --label or --db')
    .option('--label <text>', "store a game's run with this label");
}

/**
 * A profile with none of these flags stores nothing. Otherwise one that a script takes between `zester test` and
 * `zester compare` would become the last run, and be compared in place of the tests.
 */
function wantsHistory({ history, input, label, db }: GameHistoryFlags): boolean {
  return history && (input ?? label ?? db) !== undefined;
}

/** Does a command's `work` and stores the run that it keeps. A failure is stored too, so that no gate passes on an older run. */
export async function storingGameRun(
  path: string,
  flags: GameHistoryFlags,
  terminal: Terminal,
  work: (keep: KeepRun) => Promise<ExitCode>,
): Promise<ExitCode> {
  if (!wantsHistory(flags)) return work(() => {});
  const { Recorder } = await import('../test-run/recorder.ts');
  const recorder = new Recorder(flags.db, flags.label, terminal);
  const store = recorder.prepare(path, Date.now());
  try {
    const kept: Parameters<KeepRun>[] = [];
    const exitCode = await work((...run) => kept.push(run));
    for (const [program, { settings, tests }] of kept) {
      if (tests) {
        writeWarning(
          terminal,
          'This run was not stored, because it ran tests. Store those with zester test.',
        );
        continue;
      }
      // The run is made again as the window makes it, so that runs from the two have the same figures.
      const recording = planFrames(program, settings);
      await store({ program, recording, result: runFrames(program, recording, watchFrameWarnings) });
    }
    return exitCode;
  } catch (error) {
    if (error instanceof UserError) await store(failedAttempt(path, error));
    throw error;
  } finally {
    recorder.close();
  }
}
