import type { Moment } from '../../shared/debug.ts';
import { Flow } from '../emulator/machine.ts';
import type { CallFrame, CallStack } from '../profile/call-stack.ts';
import type { GameHarness } from '../runner/driving/game-harness.ts';
import { returnAddressOf } from '../runner/driving/interventions.ts';

/** Keeps a call stack true through a script's steps, which set the game's calls aside and bring earlier ones back. */
export class ScriptFrames {
  /** These are the game's own calls while the script's is running. A keyframe must keep them. */
  suspended: readonly CallFrame[] = [];
  private readonly harness: GameHarness;
  private readonly calls: CallStack;
  /** These are the calls that are open at the end of each checkpoint. They are noted on the first way through. */
  private readonly atMarks = new Map<Moment, readonly CallFrame[]>();
  private readonly marksToCome: Moment[];

  constructor(harness: GameHarness, calls: CallStack) {
    this.harness = harness;
    this.calls = calls;
    this.marksToCome = harness.script.flatMap(({ kind, cycle }) =>
      kind === 'mark' && cycle > 0 ? [cycle] : [],
    );
  }

  /** Call this after each step, once the call stack has followed it. */
  follow(): void {
    const { harness, calls, marksToCome } = this;
    const { machine, lastScriptStep: event } = harness;
    if (event && event.kind !== 'stub') {
      const { frames } = calls;
      if (event.kind === 'call') this.suspended = [...frames];
      calls.unwind();
      if (event.kind === 'call') calls.follow(machine.siteOf(returnAddressOf(machine)), Flow.call);
      else if (event.kind === 'rewind') this.reopen(this.atMarks.get(event.backTo) ?? []);
      else if (event.kind !== 'powerOn') this.reopen(this.suspended);
    }
    while (marksToCome.length > 0 && marksToCome[0] <= machine.cycles)
      this.atMarks.set(marksToCome.shift()!, [...calls.frames]);
  }

  /** The calls count as entered now, so that their spans on the timeline do not cover what the script did. */
  private reopen(frames: readonly CallFrame[]): void {
    const startCycle = this.harness.machine.cycles;
    this.calls.restore(frames.map((frame) => ({ ...frame, startCycle })));
  }
}
