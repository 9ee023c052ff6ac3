/** The diagnosis in brief, for the reporters. */
import type { Diagnosis, Execution } from '../../shared/debug.ts';
import { counted, hex } from '../../shared/format.ts';
import type { Culprit, Failure, Subject } from '../../shared/results.ts';
import type { Verdict } from '../runner/suite-run.ts';
import type { Suite } from '../runner/suite.ts';
import { diagnose } from './diagnosis.ts';
import { Playhead } from './playhead.ts';
import { sceneOfTest } from './scene.ts';

function subjectName(subject: Subject, addressBits: number): string {
  if (subject.kind === 'memory') return hex(subject.address, addressBits);
  return subject.kind === 'flag' ? `the ${subject.name} flag` : subject.name.toUpperCase();
}

function deedsOf(
  { guilty, clobbers, wrongValue, overwrite, timeout }: Diagnosis,
  addressBits: number,
): [deed: string, by: Execution | null][] {
  if (clobbers) {
    return [...Map.groupBy(clobbers, (clobber) => clobber.guilty?.moment).values()].map((group) => [
      `clobbered ${group.map(({ register }) => register.toUpperCase()).join(', ')}`,
      group[0].guilty,
    ]);
  }
  if (wrongValue) {
    const name = subjectName(wrongValue.subject, addressBits);
    const maker = wrongValue.upstream.at(-1) ?? null;
    return [
      [guilty === wrongValue.writer ? `last wrote ${name}` : `wrote the value that reached ${name}`, guilty],
      ['gave it that value', maker === guilty ? null : maker],
    ];
  }
  if (overwrite) {
    const { address, size, byStack, throughMirror } = overwrite;
    const range = `${counted(size, 'byte')} from ${hex(address, addressBits)}`;
    return [
      [
        `${byStack ? 'grew the stack over' : 'wrote'} ${range}${throughMirror ? ', through the mirror' : ''}`,
        guilty,
      ],
    ];
  }
  if (timeout?.loop) return [[`looped ${counted(timeout.loop.iterations, 'time')}`, guilty]];
  return [[timeout ? (timeout.halted ? 'halted for good' : 'was running') : 'ran last', guilty]];
}

/** What to add to a failed test's `Failure`. It replays that test alone. */
export function findCulprits(
  suite: Suite,
  verdict: Verdict,
  failure: Failure,
): Pick<Failure, 'culprits' | 'sufficientTimeout'> {
  const playhead = new Playhead(sceneOfTest(suite, verdict));
  const diagnosis = diagnose(playhead, failure);
  const culprits = deedsOf(diagnosis, playhead.machine.cpuSpec.addressBits).flatMap(
    ([deed, by]): Culprit[] => {
      if (!by) return [];
      const { text, address, label, location } = by;
      return [{ deed, instruction: text, address, ...(label && { label }), ...(location && { location }) }];
    },
  );
  const sufficientTimeout = diagnosis.timeout?.sufficientTimeout;
  return { ...(culprits.length > 0 && { culprits }), ...(sufficientTimeout && { sufficientTimeout }) };
}
