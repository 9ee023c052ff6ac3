/** The diagnosis in brief, for the reporters. */
import { describeCulprits } from '../../../shared/culprit-text.ts';
import type { Culprit, Failure } from '../../../shared/results.ts';
import type { Verdict } from '../../runner/suite-run.ts';
import type { Suite } from '../../runner/suite.ts';
import { diagnose } from './diagnosis.ts';
import { Playhead } from '../playhead.ts';
import type { Replay } from '../../runner/replay/replay.ts';
import { replayOfTest } from '../../runner/replay/suite-replayer.ts';

/** What to add to a failed test's `Failure`. It replays that test alone. */
export function findCulprits(
  suite: Suite,
  verdict: Verdict,
  failure: Failure,
): Pick<Failure, 'culprits' | 'sufficientTimeout'> {
  return verdict.span ? culpritsOf(replayOfTest(suite, verdict), failure) : {};
}

export function culpritsOf(
  replay: Replay,
  failure: Failure,
): Pick<Failure, 'culprits' | 'sufficientTimeout'> {
  const playhead = new Playhead(replay);
  const diagnosis = diagnose(playhead, failure);
  const culprits = describeCulprits(diagnosis, playhead.machine.cpuSpec.addressBits).flatMap(
    ([deed, by]): Culprit[] => {
      if (!by) return [];
      const { text, address, label, location } = by;
      return [{ deed, instruction: text, address, ...(label && { label }), ...(location && { location }) }];
    },
  );
  const sufficientTimeout = diagnosis.timeout?.sufficientTimeout;
  return { ...(culprits.length > 0 && { culprits }), ...(sufficientTimeout && { sufficientTimeout }) };
}
