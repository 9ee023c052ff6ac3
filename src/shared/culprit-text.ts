import type { Diagnosis, Execution } from './debug.ts';
import { counted, hex } from './format.ts';

/** Names what an assertion checked, such as `A`, `z flag` or `$C000`. */
export function subjectName(
  subject: { kind: 'register' | 'flag'; name: string } | { kind: 'memory'; address: number },
  addressBits: number,
): string {
  if (subject.kind === 'memory') return hex(subject.address, addressBits);
  return subject.kind === 'flag' ? `${subject.name} flag` : subject.name.toUpperCase();
}

/** Describes what each instruction of a diagnosis did, such as `last wrote A`. The first is the one to blame. */
export function describeCulprits(
  { guilty, clobbers, wrongValue, overwrite, timeout, interrupted, ...rest }: Diagnosis,
  addressBits: number,
): [description: string, by: Execution | null][] {
  if (interrupted) {
    const ofValue =
      wrongValue && describeCulprits({ ...rest, wrongValue, guilty: wrongValue.writer }, addressBits);
    return [['was about to run when the interrupt came', interrupted], ...(ofValue?.slice(0, 1) ?? [])];
  }
  if (clobbers) {
    return [...Map.groupBy(clobbers, (clobber) => clobber.guilty?.moment).values()].map((group) => [
      `clobbered ${group.map(({ register }) => register.toUpperCase()).join(', ')}`,
      group[0].guilty,
    ]);
  }
  if (wrongValue) {
    const { subject } = wrongValue;
    const name = (subject.kind === 'flag' ? 'the ' : '') + subjectName(subject, addressBits);
    const origin = wrongValue.upstream.at(-1) ?? null;
    return [
      [guilty === wrongValue.writer ? `last wrote ${name}` : `wrote the value that reached ${name}`, guilty],
      ['gave it that value', origin === guilty ? null : origin],
      [`last wrote ${name}`, guilty === wrongValue.writer ? null : wrongValue.writer],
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
  if (!timeout) return [[rest.failure.costDeed ?? 'ran last', guilty]];
  const { loop, halted, watchdog } = timeout;
  return [
    [
      loop ? `looped ${counted(loop.iterations, 'time')}` : halted ? 'halted for good' : 'was running',
      guilty,
    ],
    ['last kicked the watchdog', watchdog?.lastKick ?? null],
  ];
}
