import { counted, grouped } from '../../shared/format.ts';
import type { Run } from '../state/run.svelte.ts';
import type { Tone } from '../ui/tone.ts';

/** Describes a run's status in a few words. */
export function runSummary(run: Run): { text: string; tone: Tone } {
  const total = counted(run.titles.length, 'test');
  const done = `${grouped(run.results.length)} of ${total}`;
  const { passed, failed, skipped } = run.counts;
  switch (run.phase) {
    case 'building':
      return { text: 'Building', tone: 'muted' };
    case 'running':
      return { text: `Running: ${done}`, tone: 'muted' };
    case 'cancelled':
      return { text: run.titles.length > 0 ? `Cancelled after ${done}` : 'Cancelled', tone: 'warn' };
    case 'error':
      if (run.awaitsConsent) return { text: 'Waiting for your consent', tone: 'warn' };
      return { text: 'Could not run', tone: 'fail' };
    case 'finished':
      if (run.result?.frames) return { text: `Ran ${counted(run.result.frames, 'frame')}`, tone: 'muted' };
      if (run.titles.length === 0) return { text: 'No tests', tone: 'warn' };
      if (failed > 0) return { text: `${grouped(failed)} of ${total} failed`, tone: 'fail' };
      return {
        text: `${counted(passed, 'test')} passed${skipped > 0 ? `, ${grouped(skipped)} skipped` : ''}`,
        tone: passed > 0 ? 'pass' : 'warn',
      };
  }
}

export function duration(milliseconds: number): string {
  return milliseconds < 999.5 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}
