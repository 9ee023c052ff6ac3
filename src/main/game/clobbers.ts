/** These give a script the registers that a call changed, and explain an `expect` that fails on them. */
import type { Failure } from '../../shared/results.ts';
import type { FinishedCall } from './call-result.ts';
import type { ReadLog } from './read-log.ts';
import { valueOf, type RegisterFields } from './registers.ts';

export type ClobberBlame = Pick<Failure, 'clobbers' | 'subject'>;

/** A pair stands for its halves where both are unwanted. Flags are blamed only if no register is. */
function blameOf(call: FinishedCall, fields: RegisterFields, unwanted: readonly string[]): ClobberBlame {
  const all = unwanted.map((name) => ({ name, ...fields.named(name) }));
  const registers = all.filter(({ subject }) => subject.kind === 'register');
  const clobbers = registers
    .filter(({ index, bits }) => !registers.some((wider) => wider.index === index && wider.bits > bits))
    .map((field) => ({
      register: field.name,
      bits: Math.max(8, field.bits),
      expected: valueOf(field, call.before),
      actual: valueOf(field, call.after),
    }));
  return clobbers.length > 0 ? { clobbers } : { subject: all[0].subject };
}

/** Returns a call's `clobbered`. Searching it for a misspelt name throws, since that name could never be found. */
export function clobberedBy(call: FinishedCall, fields: RegisterFields, reads: ReadLog): string[] {
  const names = fields.clobbered(call.before, call.after);
  reads.addClobbered([...names], call.moment, (unwanted) => blameOf(call, fields, unwanted));
  for (const method of ['includes', 'indexOf'] as const) {
    const search = names[method].bind(names);
    Object.defineProperty(names, method, {
      value(name: string, from?: number): boolean | number {
        fields.named(String(name));
        return search(name, from);
      },
    });
  }
  return names;
}
