import { Flow } from '../../emulator/machine.ts';
import type { TraceBlock } from '../../emulator/trace-block.ts';
import type { Site } from '../../program/program.ts';
import type { Path, PathStep } from './loop-paths.ts';

const { notTaken: NOT_TAKEN, interrupt: INTERRUPT, sleep: SLEEP } = Flow;

/** One way of running one instruction, which all the rounds that run it so have in common. */
interface Charge {
  /** The number of the wait in which it was last counted as work. */
  wait: number;
}

interface Edge {
  next: Place;
  charge: Charge;
  /** Every way on from here comes round with nothing changed. */
  isSureToSpin: boolean;
}

/** A node in the tree of the rounds that change nothing. The last step of each leads back to the root. */
interface Place {
  site: Site;
  isConditional: boolean;
  /** An instruction with no condition counts as taken. */
  taken?: Edge;
  notTaken?: Edge;
}

/** This says how far a watch has come in its present wait. */
export interface SpinState {
  place: Place;
  charged: Charge[];
  isEnabled: boolean;
}

/**
 * Follows a loop that may either wait or work, so that only a round which does come back unchanged is idle.
 *
 * A step must be counted before it is known how its round will end. So each is work the first time that it runs in a
 * wait, and idle from then on: the first round is charged in place of the one that ends the wait. A loop that never
 * spins has no idle time, and one that does has the same work however long it spins.
 */
export class SpinWatch {
  /** False while the loop's registers make it work, as by naming the VDP's data port. */
  isEnabled = true;
  private readonly root: Place;
  private place: Place;
  private wait = 1;
  private readonly charges: Charge[];

  /** `rounds` all start with the same instruction. */
  constructor(rounds: Path[], siteOf: (address: number) => Site) {
    const charges = new Map<string, Charge>();
    const placeOf = ({ instruction }: PathStep): Place => ({
      site: siteOf(instruction.address),
      isConditional: instruction.conditional,
      taken: undefined,
      notTaken: undefined,
    });
    this.root = this.place = placeOf(rounds[0][0]);
    for (const round of rounds) {
      let place = this.root;
      round.forEach(({ isTaken }, index) => {
        const way = isTaken || !place.isConditional ? 'taken' : 'notTaken';
        const key = `${place.site} ${way}`;
        if (!charges.has(key)) charges.set(key, { wait: 0 });
        const next = index + 1 < round.length ? placeOf(round[index + 1]) : this.root;
        place = (place[way] ??= { next, charge: charges.get(key)!, isSureToSpin: false }).next;
      });
    }
    this.charges = [...charges.values()];
    this.markSureEdges(this.root);
  }

  /** Takes steps from the start of a trace block for as long as they are idle, and returns how many it took. */
  takeIdleSteps(traceBlock: TraceBlock): number {
    const { wait } = this;
    const length = this.isEnabled ? traceBlock.length : 0;
    let { place } = this;
    let index = 0;
    for (; index < length && traceBlock.siteAt(index) === place.site; index++) {
      const flow = traceBlock.flowAt(index);
      const edge = flow === NOT_TAKEN ? place.notTaken : place.taken;
      if (edge === undefined || flow === INTERRUPT || flow === SLEEP) break;
      if (edge.charge.wait !== wait && !edge.isSureToSpin) break;
      place = edge.next;
    }
    this.place = place;
    return index;
  }

  /** Takes a step that ran one of the rounds' instructions, and returns whether it is idle. */
  step(site: Site, flow: Flow): boolean {
    if (site !== this.place.site) this.endWait();
    const { place } = this;
    const edge = flow === NOT_TAKEN && place.isConditional ? place.notTaken : place.taken;
    if (!edge || site !== place.site || !this.isEnabled) {
      this.endWait();
      return false;
    }
    this.place = edge.next;
    if (edge.isSureToSpin || edge.charge.wait === this.wait) return true;
    edge.charge.wait = this.wait;
    return false;
  }

  endWait(): void {
    this.place = this.root;
    this.wait++;
  }

  save(): SpinState {
    const { place, isEnabled } = this;
    return { place, isEnabled, charged: this.charges.filter(({ wait }) => wait === this.wait) };
  }

  restore({ place, isEnabled, charged }: SpinState): void {
    this.endWait();
    this.place = place;
    this.isEnabled = isEnabled;
    for (const charge of charged) charge.wait = this.wait;
  }

  /** Returns whether every way on from the place comes round. */
  private markSureEdges({ taken, notTaken, isConditional }: Place): boolean {
    for (const edge of [taken, notTaken])
      if (edge) edge.isSureToSpin = edge.next === this.root || this.markSureEdges(edge.next);
    return taken?.isSureToSpin === true && (!isConditional || notTaken?.isSureToSpin === true);
  }
}
