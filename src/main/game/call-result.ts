import { inspect } from 'node:util';
import type { CallResult } from './api.ts';
import { clobberedBy } from './clobbers.ts';
import { callCost, type ReadLog } from './read-log.ts';
import { valueOf, type RegisterFields } from './registers.ts';

/** Node prints a proxy's target and asks none of its traps, so the target says how to print the proxy. */
const TARGET = {
  [inspect.custom](this: object): object {
    return { ...this };
  },
};

/** These are `Machine.readRegisters` at a routine's start and at its end, and what else is known of the call. */
export interface FinishedCall {
  before: readonly number[];
  after: readonly number[];
  cycles: number;
  /** The routine began and returned at these moments. */
  start: number;
  moment: number;
}

class CallResultHandler implements ProxyHandler<object> {
  private readonly call: FinishedCall;
  private readonly fields: RegisterFields;
  private readonly reads: ReadLog;

  constructor(call: FinishedCall, fields: RegisterFields, reads: ReadLog) {
    this.call = call;
    this.fields = fields;
    this.reads = reads;
  }

  get(target: object, key: string | symbol): unknown {
    const { call } = this;
    const field = this.fields.byName.get(key as string);
    if (key === 'clobbered') return clobberedBy(call, this.fields, this.reads);
    if (!field && key !== 'cycles')
      return Reflect.get(key in target ? target : this.fields.misspellings, key);
    const value = field ? valueOf(field, call.after) : call.cycles;
    this.reads.add(value, field?.subject, call.moment, field ? undefined : callCost(value, call.start));
    return value;
  }

  has(target: object, key: string | symbol): boolean {
    return this.owns(key) || key in target;
  }

  ownKeys(): string[] {
    return [...this.fields.byName.keys(), 'cycles', 'clobbered'];
  }

  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    return this.owns(key)
      ? { value: this.get(target, key), enumerable: true, configurable: true }
      : undefined;
  }

  set(): boolean {
    return false;
  }

  private owns(key: string | symbol): boolean {
    return key === 'cycles' || key === 'clobbered' || this.fields.byName.has(key as string);
  }
}

/**
 * Returns what a script sees of a call. It acts as a plain object, but is a proxy: a failure is blamed on the register
 * that the script looked at, and a sweep pays only for those.
 */
export function callResultOf(call: FinishedCall, fields: RegisterFields, reads: ReadLog): CallResult {
  return new Proxy(TARGET, new CallResultHandler(call, fields, reads)) as CallResult;
}
