import { createHash } from 'node:crypto';
import { summarizeLoads, type FrameLoad } from '../../shared/frame-load.ts';
import type { GameFigures, LoadFigures } from '../../shared/game-figures.ts';
import type { FramesRecording, Recording } from '../../shared/recording.ts';
import type { SuiteResult } from '../../shared/results.ts';
import { cyclesPerFrame } from '../../shared/systems.ts';

const CHECKSUM_DIGITS = 16;
const MIN_FRAMES_STOPPED = 2;

/**
 * Time is counted in frames, so that the same input gives the same checksum in both regions. An event that changes
 * nothing, or comes after the run's end, does not count. Baselines hold the result, so its form must not change.
 */
function buttonsChecksum({ events, frames }: FramesRecording, frameCycles: number): string | null {
  const held = new Map<number, string>();
  const changes: string[] = [];
  for (const { cycle, player, buttons } of events.toSorted(
    (a, b) => a.cycle - b.cycle || a.player - b.player,
  )) {
    const names = buttons.toSorted().join('+');
    if (cycle >= frames * frameCycles || names === (held.get(player) ?? '')) continue;
    held.set(player, names);
    changes.push(`${cycle / frameCycles} ${player} ${names}`);
  }
  if (changes.length === 0) return null;
  return createHash('sha256').update(changes.join('\n')).digest('hex').slice(0, CHECKSUM_DIGITS);
}

function loadFigures(perFrame: FrameLoad[]): LoadFigures {
  const { frames, worst, dropped, loading } = summarizeLoads(perFrame);
  const work = perFrame.reduce((sum, load) => sum + load.work, 0);
  return {
    frames,
    work,
    worst: worst && { frame: worst.frame, work: worst.work, dropped: worst.status === 'dropped' },
    dropped,
    loading,
  };
}

/** A game that has broken down does less work, which would otherwise read as a saving. */
function describeBreakdown({ fault, warnings = [], perFrame = [] }: SuiteResult): string | undefined {
  if (fault) return `crashed in frame ${fault.frame}: ${fault.message}`;
  const restart = warnings.find(({ kind }) => kind === 'restart');
  if (restart) return `restarted: ${restart.message}`;
  const idleFrom = perFrame.findLastIndex(({ work }) => work > 0) + 1;
  // A running game does some work in every frame, if only in its interrupt handler.
  return idleFrom > 0 && perFrame.length - idleFrom >= MIN_FRAMES_STOPPED
    ? `did no work from frame ${perFrame[idleFrom].frame} on`
    : undefined;
}

/** Returns undefined for a run of tests. */
export function gameFiguresOf(result: SuiteResult, recording: Recording): GameFigures | undefined {
  if (recording.source !== 'frames') return undefined;
  const { timing, perFrame } = result;
  const frameCycles = cyclesPerFrame(timing);
  const breakdown = describeBreakdown(result);
  return {
    frames: recording.frames,
    from: recording.settings.from ?? 0,
    buttons: buttonsChecksum(recording, frameCycles),
    cyclesPerFrame: frameCycles,
    load: perFrame ? loadFigures(perFrame) : null,
    ...(breakdown && { breakdown }),
  };
}
