import type { RunContext } from '../../runner/run-observer.ts';
import type { Suite } from '../../runner/suite.ts';

/** This is what the rules need to know of a run, whether it is of a suite or of frames. */
export type WatchedRun = Pick<Suite, 'program' | 'settings' | 'labels' | 'owners'> &
  Pick<RunContext, 'harness' | 'calls' | 'traceBlock'>;
