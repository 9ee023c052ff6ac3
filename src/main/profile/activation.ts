import type { Site } from '../program/program.ts';
import type { CallFrame } from './call-stack.ts';
import { NO_EXPANSION, type Expansion } from './macro-index.ts';
import type { Costed, Tally } from './tally.ts';

/** An open macro is a pass through a macro's expansion that has not ended. */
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

/** An activation is a call, a tail call or an interrupt that has not ended. The root stands for the top level. */
export class Activation {
  parent: Activation | null;
  /** This tally takes the self time of the user's code that runs in the activation. */
  readonly sink: Tally;
  /** These are the readings of the work clock, the idle clock and the machine's clock as the activation began. */
  startWork: number;
  startIdle: number;
  readonly moment: number;
  /** This is null for the test library's routines, which are not profiled. */
  routine: Costed | null = null;
  /** This is null for a tail call, which pushes no return address. */
  frame: CallFrame | null = null;
  /** Whether a wait loop called it, which makes all its time idle. */
  isWaiting = false;
  /** Whether it was open at the profiler's last cut. */
  isCarried = false;
  macro: OpenMacro | null = null;
  expansion = NO_EXPANSION;
  /** A tail call came from the code between these sites, and ends if it jumps back there. */
  originFirst: Site = 0;
  originLast: Site = -1;
  /** A jump table's target may lie inside the code that jumped to it. These are its own bytes, with `ownEnd` left out. */
  ownStart: Site = 0;
  ownEnd: Site = 0;
  /** This caches the index of its node in a `CallTree`. */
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
