/** A replay plays a checkpoint out where its test first restores it, so that the debugger can follow values into it. */
import type {
  GameEvent,
  RestoreEvent,
  ReturnEvent,
  SweepEvent,
  UndoEvent,
} from '../../../shared/game-events.ts';
import type { RecordedGame, Track } from '../../../shared/recording.ts';
import type { ScriptStep } from '../../../shared/script-steps.ts';

/** An event that puts state back says which moment's state that is, and at which moment the replay goes on. */
interface Jump {
  backTo: number;
  to: number;
}

export type ReplayEvent =
  | Exclude<GameEvent, RestoreEvent | SweepEvent | ReturnEvent | UndoEvent>
  | (ReturnEvent & Jump)
  | (UndoEvent & Jump)
  | { kind: 'powerOn'; cycle: number; to: number }
  /** A checkpoint's function has ended, and a later `rewind` may come back here. */
  | { kind: 'mark'; cycle: number; id: number }
  | ({ kind: 'rewind'; cycle: number; id: number } & Jump);

export interface FlatTrack {
  events: ReplayEvent[];
  steps: ScriptStep[];
}

/** Returns a track's events and steps with those of its checkpoints among them. */
export function flatten(track: Track, { checkpoints }: RecordedGame, frameCycles: number): FlatTrack {
  const events: ReplayEvent[] = [];
  const steps: ScriptStep[] = [];
  let markCount = 0;

  function add({ events: own, steps: ownSteps }: Track, base: number): void {
    const marks = new Map<number, { id: number; backTo: number }>();
    let callStart = 0;
    for (const step of ownSteps) steps.push({ ...step, from: base + step.from, to: base + step.to });
    for (const event of own) {
      const cycle = base + event.cycle;
      if (event.kind === 'call') callStart = cycle;
      if (event.kind === 'return' || event.kind === 'undo') {
        const to = callStart + (Math.floor((cycle - callStart) / frameCycles) + 1) * frameCycles;
        events.push({ ...event, cycle, backTo: callStart, to });
      } else if (event.kind === 'restore') {
        const [to, checkpoint] = [base + event.to, checkpoints[event.checkpoint]];
        const mark = marks.get(event.checkpoint);
        if (mark) {
          events.push({ kind: 'rewind', cycle, to, ...mark });
          continue;
        }
        const start = to - checkpoint.end;
        if (start > cycle) events.push({ kind: 'powerOn', cycle, to: start });
        add(checkpoint, start);
        marks.set(event.checkpoint, { id: markCount, backTo: to });
        events.push({ kind: 'mark', cycle: to, id: markCount++ });
      } else if (event.kind !== 'sweep') events.push({ ...event, cycle });
    }
  }

  add(track, 0);
  return { events, steps: steps.sort((a, b) => a.from - b.from) };
}
