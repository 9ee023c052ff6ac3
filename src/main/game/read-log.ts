import { counted } from '../../shared/format.ts';
import type { Subject } from '../../shared/results.ts';
import type { ClobberBlame } from './clobbers.ts';
import type { ScriptFailure } from './driver.ts';

/** A failure is matched with this many of the latest reads. */
const MAX_READS = 256;

/** This is the code that a figure of time is blamed on. */
export interface Cost {
  moment: number;
  /** This continues a sentence whose subject is the instruction at that moment. */
  deed: string;
}

/** A figure is a number that the driver has measured. */
export interface Figure {
  /** This is a name for people, such as `Cycles`. */
  name: string;
  /** This may take a replay, so it is asked only of the figure that has failed. */
  findCost?(): Cost | undefined;
}

export function callCost(cycles: number, moment: number): Figure {
  const findCost = (): Cost => ({ moment, deed: `began the call that took ${counted(cycles, 'cycle')}` });
  return { name: 'Cycles', findCost };
}

export interface Read {
  /** A list is the bytes from the address of `subject` on. */
  value: number | readonly number[];
  /** A value with no subject, such as a byte of the ROM, is logged so that no older read is blamed for it. */
  subject: Subject | undefined;
  figure?: Figure;
  moment: number;
}

interface ClobberedRead {
  names: readonly string[];
  moment: number;
  explain(unwanted: readonly string[]): ClobberBlame;
}

export type Blame = Pick<Read, 'figure' | 'moment'> & ClobberBlame;

function isSameList(value: Read['value'], list: readonly number[]): boolean {
  return (
    typeof value !== 'number' && value.length === list.length && value.every((byte, at) => byte === list[at])
  );
}

/** Logs the values that a script has read from its game, to find the one that a failed `expect` was about. */
export class ReadLog {
  private readonly ring: Read[] = [];
  private readonly clobberedReads: ClobberedRead[] = [];
  private count = 0;
  /** These are the counts of reads as the last two assertions began. */
  private atAssertion = 0;
  private atEarlierAssertion = 0;

  add(value: Read['value'], subject: Subject | undefined, moment: number, figure?: Figure): void {
    this.ring[this.count++ % MAX_READS] = { value, subject, figure, moment };
  }

  addClobbered(names: readonly string[], moment: number, explain: ClobberedRead['explain']): void {
    if (this.clobberedReads.push({ names, moment, explain }) > MAX_READS) this.clobberedReads.shift();
  }

  assertionBegan(): void {
    this.atEarlierAssertion = this.atAssertion;
    this.atAssertion = this.count;
  }

  clear(): void {
    this.count = this.atAssertion = this.atEarlierAssertion = 0;
    if (this.clobberedReads.length > 0) this.clobberedReads.length = 0;
  }

  /**
   * Finds the latest read that gave the failure's actual value. Failing that, the two sides may have been written the
   * other way round. An expected value is often a common one such as 0, so only this assertion's reads count for it.
   */
  blame({ found, actual = found, expected, lists, names }: ScriptFailure): Blame | undefined {
    if (names) {
      const read = this.clobberedReads.findLast((each) => each.names.join() === names.actual.join());
      return read && { ...read.explain(names.unwanted), moment: read.moment };
    }
    const [all, recent] = [this.since(0), this.since(this.atEarlierAssertion)];
    if (lists) {
      const read =
        all.find(({ value }) => isSameList(value, lists.actual)) ??
        recent.find(({ value }) => isSameList(value, lists.expected));
      const offset = lists.actual.findIndex((byte, at) => byte !== lists.expected[at]);
      if (read?.subject?.kind === 'memory' && offset >= 0)
        return { subject: { ...read.subject, address: read.subject.address + offset }, moment: read.moment };
      // A list may have been put together from single reads.
      [actual, expected] = [lists.actual[offset], undefined];
    }
    if (actual === undefined) return undefined;
    return (
      recent.find(({ value }) => value === actual) ??
      recent.find(({ value }) => value === expected) ??
      all.find(({ value }) => value === actual) ??
      this.byteOfList(all, actual)
    );
  }

  /** Returns the reads from a count on, the latest first. */
  private since(first: number): Read[] {
    const length = Math.min(this.count - first, MAX_READS);
    return Array.from({ length }, (_, back) => this.ring[(this.count - 1 - back) % MAX_READS]);
  }

  /** A script may pick one byte out of its latest read. That tells which only if no other byte there has the value. */
  private byteOfList([latest]: Read[], wanted: number): Blame | undefined {
    if (!latest || typeof latest.value === 'number' || latest.subject?.kind !== 'memory') return undefined;
    const offset = latest.value.indexOf(wanted);
    if (offset < 0 || latest.value.lastIndexOf(wanted) !== offset) return undefined;
    return {
      subject: { ...latest.subject, address: latest.subject.address + offset },
      moment: latest.moment,
    };
  }
}
