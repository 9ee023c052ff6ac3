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
  /** Whether it was open at the profiler's last cut. */
  isCarried: boolean;
}

/** A call, a tail call or an interrupt that has not ended. The one with no parent is the code outside them all. */
export class Activation {
  parent: Activation | null;
  /** Takes the self time of the user's code that runs in it. */
  readonly sink: Tally;
  /** The work clock, the idle clock and the machine's, as it began. */
  startWork: number;
  startIdle: number;
  readonly moment: number;
  /** Null for the library's routines. */
  routine: Costed | null = null;
  /** Null for a tail call. */
  frame: CallFrame | null = null;
  /** A wait loop called it, so all its time is idle. */
  isWaiting = false;
  /** Whether it was open at the profiler's last cut. */
  isCarried = false;
  macro: OpenMacro | null = null;
  expansion = NO_EXPANSION;
  /** For a tail call, the code that jumped to it. */
  originFirst: Site = 0;
  originLast: Site = -1;
  /** A jump table's target may lie inside the code that jumped to it. These are its own bytes, with `ownEnd` left out. */
  ownStart: Site = 0;
  ownEnd: Site = 0;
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
    return (
      site <= this.originLast && site >= this.originFirst && (site < this.ownStart || site >= this.ownEnd)
    );
  }

  /** Returns this activation and all that it is inside, innermost first. */
  chain(): Activation[] {
    const chain: Activation[] = [this];
    for (let { parent } = this as Activation; parent; parent = parent.parent) chain.push(parent);
    return chain;
  }

  /** Copies the whole chain, with its open macros. The copy adds to the same tallies. */
  copy(): Activation {
    let parent: Activation | null = null;
    for (const original of this.chain().reverse()) {
      const copy: Activation = new Activation(parent, original.sink, 0, 0, 0);
      parent = Object.assign(copy, original, { parent, macro: copyMacros(original.macro) });
    }
    return parent!;
  }
}

function copyMacros(open: OpenMacro | null): OpenMacro | null {
  return open && { ...open, parent: copyMacros(open.parent) };
}
