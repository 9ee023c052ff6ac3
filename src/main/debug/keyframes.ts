import type { Moment } from '../../shared/debug.ts';
import type { Flow } from '../emulator/machine.ts';
import type { CallFrame } from '../profile/call-stack.ts';
import type { Site } from '../program/program.ts';
import { floorIndex } from '../program/sorted.ts';
import type { HarnessSnapshot } from '../runner/harness.ts';
import { loadSnapshot, storeSnapshot, type StoredSnapshot } from './stored-snapshot.ts';

/** This many fill two of the gaps between the permanent keyframes of a Neo Geo game. */
const MAX_TEMPORARY_KEYFRAMES = 32;

/** Everything that a playhead needs to go on from a moment. */
export interface Keyframe {
  snapshot: HarnessSnapshot;
  frames: CallFrame[];
  /** In a game test, these are the game's calls that a script's call has set aside. */
  suspendedFrames?: readonly CallFrame[];
  previousSite: Site;
  flow: Flow;
  isResuming: boolean;
  interruptEndedHalt: boolean;
}

type StoredKeyframe = Omit<Keyframe, 'snapshot'> & { snapshot: StoredSnapshot };

/**
 * The keyframes of a replay, in order of time. Permanent ones span the whole of it. In a long replay they are far
 * apart, so temporary ones fill the gaps that were visited last.
 */
export class Keyframes {
  private readonly keyframes: StoredKeyframe[] = [];
  private readonly moments: Moment[] = [];
  /** The moments of the temporary keyframes, in the order in which they were added. */
  private readonly temporaryMoments: Moment[] = [];
  private readonly compresses: boolean;

  /** `compresses` says whether the permanent keyframes are compressed. */
  constructor(compresses: boolean) {
    this.compresses = compresses;
  }

  /** Returns the last keyframe at or before `moment`, which must not be before the first. */
  at(moment: Moment): Keyframe {
    const stored = this.keyframes[floorIndex(this.moments, moment)];
    return { ...stored, snapshot: loadSnapshot(stored.snapshot) };
  }

  /** Returns the moment of the keyframe that `at` would give. */
  momentAt(moment: Moment): Moment {
    return this.moments[floorIndex(this.moments, moment)];
  }

  add(keyframe: Keyframe): void {
    this.insert(keyframe, this.compresses);
  }

  /** Does nothing if that moment has a keyframe. The oldest temporary keyframe makes way for a new one. */
  addTemporary(keyframe: Keyframe): void {
    const moment = keyframe.snapshot.machine.cycles;
    if (this.momentAt(moment) === moment) return;
    this.insert(keyframe, false);
    if (this.temporaryMoments.push(moment) <= MAX_TEMPORARY_KEYFRAMES) return;
    const index = floorIndex(this.moments, this.temporaryMoments.shift()!);
    this.keyframes.splice(index, 1);
    this.moments.splice(index, 1);
  }

  private insert(keyframe: Keyframe, compresses: boolean): void {
    const moment = keyframe.snapshot.machine.cycles;
    const before = floorIndex(this.moments, moment);
    const snapshot = storeSnapshot(keyframe.snapshot, this.keyframes[before]?.snapshot, compresses);
    this.keyframes.splice(before + 1, 0, { ...keyframe, snapshot });
    this.moments.splice(before + 1, 0, moment);
  }
}
