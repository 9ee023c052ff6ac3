import type { Site } from '../program/program.ts';
import type { CallFrame } from './call-stack.ts';
import { NO_EXPANSION, type Expansion } from './macro-index.ts';
import type { Costed, Tally } from './tally.ts';

/** A pass through a macro's expansion that has not ended. */
export interface OpenMacro {
  parent: OpenMacro | null;
  expansion: Expansion;
  macro: Costed;
  tally: Tally;
  startWork: number;
  startIdle: number;
  moment: number;
}

/** A call, a tail call or an interrupt that has not ended. The one with no parent is the code outside them all. */
export class Activation {
  readonly parent: Activation | null;
  /** Takes the self time of the user's code that runs in it. */
  readonly sink: Tally;
  /** The work clock, the idle clock and the machine's, as it began. */
  readonly startWork: number;
  readonly startIdle: number;
  readonly moment: number;
  /** Null for the library's routines. */
  routine: Costed | null = null;
  /** Null for a tail call. */
  frame: CallFrame | null = null;
  /** A wait loop called it, so all its time is idle. */
  isWaiting = false;
  macro: OpenMacro | null = null;
  expansion = NO_EXPANSION;
  /** For a tail call, the code that jumped to it. */
  originFirst: Site = 0;
  originLast: Site = -1;
  /** Its node in a `CallTree`, once that has looked it up. */
  node = -1;

  constructor(parent: Activation | null, sink: Tally, startWork: number, startIdle: number, moment: number) {
    this.parent = parent;
    this.sink = sink;
    this.startWork = startWork;
    this.startIdle = startIdle;
    this.moment = moment;
  }

  comesBackAt(site: Site): boolean {
    return site <= this.originLast && site >= this.originFirst;
  }
}
