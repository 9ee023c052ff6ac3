/** Names the instruction that a failure comes from. */
import type { Diagnosis, Execution, Moment, Provenance } from '../../../shared/debug.ts';
import type { Failure, Subject } from '../../../shared/results.ts';
import { diagnoseOverwrite } from './overwrite.ts';
import { executionAt } from '../places.ts';
import type { Playhead } from '../playhead.ts';
import { cellsOf, provenanceOf } from '../provenance/provenance.ts';
import { diagnoseTimeout } from './timeout.ts';

/** Follows only the bits that are wrong, since different instructions may have written the others. */
function traceWrongBits(
  playhead: Playhead,
  moment: Moment,
  subject: Subject,
  { expected = 0, actual = 0 }: Pick<Failure, 'expected' | 'actual'>,
): Provenance {
  playhead.seek(moment);
  const cells = cellsOf(playhead.machine, subject, 'bits' in subject ? subject.bits / 8 : 1);
  const wrong = cells
    .map((cell, byte) => ({ ...cell, mask: ((expected ^ actual) >>> (8 * byte)) & 0xff }))
    .filter(({ mask }) => mask !== 0);
  return provenanceOf(playhead, moment, subject.kind === 'flag' || wrong.length === 0 ? cells : wrong);
}

/**
 * The instructions of the code under test that the value came through, latest first. A test often fetches a result
 * just to assert on it, or hands a value in. Neither is to blame, unless there is nothing else.
 */
function suspectsOf(playhead: Playhead, { writer, upstream }: Provenance): Execution[] {
  if (!writer) return [];
  const callOf = ({ moment }: Execution): Moment | undefined => {
    playhead.seek(moment);
    return playhead.calls.frames.at(0)?.startCycle;
  };
  // A script hands values in just as a test's body does.
  const chain = [writer, ...upstream].filter(({ isScript }) => !isScript);
  const calls = chain.map(callOf);
  const lastCall = calls.find((call) => call !== undefined);
  return lastCall === undefined ? [writer] : chain.filter((_, index) => calls[index] === lastCall);
}

function isInScriptCall({ replay }: Playhead, writer: Execution | null): boolean {
  if (!writer) return false;
  const latest = replay.script!.harness.script.findLast(
    ({ kind, cycle }) => cycle <= writer.moment && (kind === 'call' || kind === 'return' || kind === 'undo'),
  );
  return latest?.kind === 'call';
}

/** If a moment is in a case of `interruptEverywhere`, finds the instruction that its interrupt came before. */
function findInterrupted(playhead: Playhead, moment: Moment): Execution | undefined {
  const latest = playhead.replay.script?.harness.script.findLast(
    ({ kind, cycle }) => cycle < moment && (kind === 'interrupt' || kind === 'call'),
  );
  return latest?.kind === 'interrupt' ? executionAt(playhead, latest.cycle) : undefined;
}

export function diagnose(playhead: Playhead, failure: Failure): Diagnosis {
  const diagnosis = diagnoseByKind(playhead, failure);
  const isOfCase = failure.kind === 'assertion' && failure.failedCases !== undefined;
  const interrupted = isOfCase && findInterrupted(playhead, diagnosis.moment);
  return interrupted ? { ...diagnosis, guilty: interrupted, interrupted } : diagnosis;
}

function diagnoseByKind(playhead: Playhead, failure: Failure): Diagnosis {
  const moment = Math.min(playhead.end, playhead.start + failure.cycle);
  const { kind, subject } = failure;
  if (kind === 'timeout') return { failure, moment, ...diagnoseTimeout(playhead, moment) };
  if (kind === 'overwrite') return { failure, moment, guilty: null, ...diagnoseOverwrite(playhead) };
  if (kind === 'crash' || failure.costDeed) return { failure, moment, guilty: executionAt(playhead, moment) };
  if (failure.clobbers?.length) {
    const clobbers = failure.clobbers.map((clobber) => {
      const register = { kind: 'register', name: clobber.register, bits: clobber.bits } as const;
      const { arrival, writer } = traceWrongBits(playhead, moment, register, clobber);
      return { ...clobber, guilty: arrival ?? writer };
    });
    return { failure, moment, guilty: clobbers.find(({ guilty }) => guilty)?.guilty ?? null, clobbers };
  }
  if (!subject) return { failure, moment, guilty: null };
  const provenance = traceWrongBits(playhead, moment, subject, failure);
  // The earliest made the value, and the others only passed it on.
  const suspects = suspectsOf(playhead, provenance);
  // A game's main loop may be one long call, in which the value has come through much that is innocent.
  const isInPlay = playhead.replay.script && !isInScriptCall(playhead, provenance.writer);
  const guilty = (isInPlay ? provenance.writer : suspects.at(-1)) ?? null;
  return { failure, moment, guilty, wrongValue: { ...provenance, subject } };
}
