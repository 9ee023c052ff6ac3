import type { Subject } from '../../shared/results.ts';
import { flagName } from '../emulator/flag-names.ts';
import type { CpuSpec } from '../emulator/machine.ts';
import { checkBits, checkObject } from './arguments.ts';
import { mistake, suggestion } from './mistake.ts';

/** A field is a register, a part of one, or a flag, as some bits of one of `Machine.readRegisters`. */
export interface Field {
  index: number;
  shift: number;
  bits: number;
  subject: Subject;
}

/** These change in every routine, so to name them as clobbered would say nothing. */
const ALWAYS_CHANGED = ['pc', 'r'];

export function valueOf({ index, shift, bits }: Field, values: readonly number[]): number {
  return bits === 32 ? values[index] : (values[index] >>> shift) & ((1 << bits) - 1);
}

/** Knows a CPU's registers and flags by their debugger names. */
export class RegisterFields {
  readonly byName = new Map<string, Field>();
  /** Reading a likely misspelling from this throws, where `undefined` would pass a `toBeFalsy` or a `not`. */
  readonly misspellings: object = {};
  private readonly cpuSpec: CpuSpec;

  constructor(cpuSpec: CpuSpec) {
    const { byName } = this;
    this.cpuSpec = cpuSpec;
    const addRegister = (name: string, index: number, shift: number, bits: number): void =>
      void byName.set(name, {
        index,
        shift,
        bits,
        subject: { kind: 'register', name, bits: Math.max(8, bits) },
      });
    cpuSpec.registers.forEach(({ name, bits, parts = [] }, index) => {
      addRegister(name, index, 0, bits);
      const partBits = bits / parts.length;
      parts.forEach((part, at) => addRegister(part, index, bits - (at + 1) * partBits, partBits));
    });
    for (const flag of cpuSpec.flags) {
      const { index, shift } = byName.get(flag.register)!;
      byName.set(flagName(flag), {
        index,
        shift: shift + flag.bit,
        bits: 1,
        subject: { kind: 'flag', name: flag.name },
      });
    }
    const flagWords = cpuSpec.flags.flatMap(({ name, title }) => [name, name.toLowerCase(), title]);
    for (const name of new Set([...byName.keys().map((each) => each.toUpperCase()), ...flagWords]))
      if (!byName.has(name)) Object.defineProperty(this.misspellings, name, { get: () => this.named(name) });
  }

  /** Throws for a name that the CPU does not have. The message offers all that it has but those in `fixed`. */
  named(name: string, fixed: readonly string[] = []): Field {
    const field = this.byName.get(name);
    if (field) return field;
    const names = [...this.byName.keys()].filter((each) => !fixed.includes(each));
    const lower = name.toLowerCase();
    const flag = this.cpuSpec.flags.find((each) => [each.title, each.name.toLowerCase()].includes(lower));
    const advice =
      flag && !this.byName.has(lower) ? ` Did you mean "${flagName(flag)}"?` : suggestion(name, names);
    throw mistake(
      `The ${this.cpuSpec.name} has no register or flag "${name}".${advice} It has ${names.join(', ')}.`,
    );
  }

  /** Returns a field that a script may set. `fixed` names those that it may not. */
  settable(name: string, fixed: readonly string[]): Field {
    if (fixed.includes(name))
      throw mistake(`"${name}" cannot be given here, since the return depends on it.`);
    return this.named(name, fixed);
  }

  /** Refuses two names that share bits, since one of them would not get the value that was asked for. */
  checkApart(names: readonly string[]): void {
    names.forEach((name, at) => {
      const field = this.byName.get(name)!;
      const other = names.slice(0, at).find((earlier) => {
        const { index, shift, bits } = this.byName.get(earlier)!;
        return index === field.index && shift < field.shift + field.bits && field.shift < shift + bits;
      });
      if (other) throw mistake(`"${other}" and "${name}" overlap. Give only one of them.`);
    });
  }

  /** Returns the registers that a script has given, as unsigned numbers. */
  check(registers: unknown, what: string, fixed: readonly string[]): Record<string, number> {
    const checked: Record<string, number> = {};
    for (const [name, value] of Object.entries(checkObject(registers, what)))
      checked[name] = checkBits(value, `The value of ${name}`, this.settable(name, fixed).bits);
    return checked;
  }

  /** A stack pointer that has only lost its return address is not clobbered. */
  clobbered(before: readonly number[], after: readonly number[]): string[] {
    const { returnAddressSize, addressBits } = this.cpuSpec;
    const names: string[] = [];
    for (const [name, field] of this.byName) {
      const change = valueOf(field, after) - valueOf(field, before);
      const isKept = name === 'sp' ? (change - returnAddressSize) % 2 ** addressBits === 0 : change === 0;
      if (!isKept && !ALWAYS_CHANGED.includes(name)) names.push(name);
    }
    return names;
  }
}
