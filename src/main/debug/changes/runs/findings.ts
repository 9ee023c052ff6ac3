import type { Both } from '../../../../shared/changes.ts';
import type { Moment } from '../../../../shared/debug.ts';
import type { Edit } from '../source/edits.ts';

/** An origin is the point at which an edit made the two runs differ. */
export interface Origin extends Both<Moment> {
  edit: Edit;
  /** The runs agreed on all that the edited instruction read, so the difference is surely the edit's own. */
  isSure: boolean;
}

/** These are the origins of one difference. Each edit has only its earliest. A list is never changed. */
export type Origins = readonly Origin[];
export const NO_ORIGINS: Origins = [];

/** A difference keeps no more origins than this. The earliest are kept. */
const MAX_ORIGINS = 8;

export function union(one: Origins, other: Origins): Origins {
  if (one.length === 0 || one === other) return other;
  const isBefore = (first: Origin, second: Origin): boolean =>
    first.edit === second.edit && first.failed <= second.failed;
  const more = other.filter((origin) => !one.some((known) => isBefore(known, origin)));
  if (more.length === 0) return one;
  const kept = one.filter((known) => !more.some((origin) => isBefore(origin, known)));
  return [...kept, ...more].sort((a, b) => a.failed - b.failed).slice(0, MAX_ORIGINS);
}

/** These say how far the difference that an edit made was seen to reach, and how strongly that points to the edit. */
export const EFFECT_WEIGHTS = {
  failure: 1,
  output: 0.8,
  branch: 0.7,
  memory: 0.6,
  register: 0.45,
  flag: 0.3,
  passing: 0.2,
  none: 0.05,
};
export type Effect = keyof typeof EFFECT_WEIGHTS;

/** An edit that may only have passed on a difference from elsewhere counts for this much of its effect. */
const UNSURE = 0.65;

/** What an edit did before the test counts for this much, since nothing shows that it lasted until the test. */
const IN_SET_UP = 0.9;
/** A finding of this weight could explain a failure. */
const EXPLAINS = 0.5;

export interface Finding {
  effect: Effect;
  origin: Origin;
  weight: number;
  /** It was seen before the test's body, so its origin is not in the test's replay. */
  isInSetUp?: true;
}

/** Collects the strongest finding about each edit in one test. */
export class Findings {
  readonly byEdit = new Map<Edit, Finding>();
  /** This counts the cycles that each edit added to the test, where it ran. */
  readonly addedCycles = new Map<Edit, number>();
  /** This is where the runs first took different paths or wrote different things to a port, whatever the cause. */
  firstDifference?: Both<Moment> & { effect: Effect; instruction: string };

  get hasExplanation(): boolean {
    return this.byEdit.values().some(({ weight }) => weight >= EXPLAINS);
  }

  add(later: Findings): void {
    for (const { effect, origin } of later.byEdit.values()) this.note(effect, [origin]);
  }

  addSetUp(setUp: Findings): void {
    for (const [edit, finding] of setUp.byEdit) {
      const weight = finding.weight * IN_SET_UP;
      if (weight > (this.byEdit.get(edit)?.weight ?? 0))
        this.byEdit.set(edit, { ...finding, weight, isInSetUp: true });
    }
  }

  note(effect: Effect, origins: Origins): void {
    for (const origin of origins) {
      const weight = EFFECT_WEIGHTS[effect] * (origin.isSure || effect === 'none' ? 1 : UNSURE);
      if (weight > (this.byEdit.get(origin.edit)?.weight ?? 0))
        this.byEdit.set(origin.edit, { effect, origin, weight });
    }
  }

  addCycles(edits: Edit[], cycles: number): void {
    for (const edit of edits) this.addedCycles.set(edit, (this.addedCycles.get(edit) ?? 0) + cycles);
  }
}
