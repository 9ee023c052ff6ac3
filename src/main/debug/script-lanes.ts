import type { ButtonSpan, DebugOverview, Moment } from '../../shared/debug.ts';
import type { ButtonsEvent } from '../../shared/recording.ts';
import type { ReplayEvent } from '../runner/driving/flatten.ts';
import type { Replay } from '../runner/replay/replay.ts';

type ButtonChange = Omit<ButtonsEvent, 'kind'>;

/** Turns changes of buttons, in order of time, into the spans through which some were held. */
function buttonSpansOf(changes: readonly ButtonChange[], end: Moment): ButtonSpan[] {
  const latest: ButtonSpan[] = [];
  const spans = changes.map(({ cycle, player, buttons }) => {
    if (latest[player]) latest[player].to = Math.min(cycle, end);
    return (latest[player] = { from: cycle, to: end, player, buttons });
  });
  return spans.filter(({ from, to, buttons }) => from < to && buttons.length > 0);
}

/** No button is held through a call or a gap. Whatever puts state back brings back the buttons that it had. */
function buttonChangesOf(events: readonly ReplayEvent[]): ButtonChange[] {
  const none: string[][] = [[], []];
  const atMarks = new Map<number, string[][]>();
  const changesAt = (cycle: number, all: string[][]): ButtonChange[] =>
    all.map((buttons, player) => ({ cycle, player, buttons }));
  let held = none;
  return events.flatMap((event) => {
    if (event.kind === 'buttons') held = held.with(event.player, event.buttons);
    else if (event.kind === 'mark') atMarks.set(event.id, held);
    else if (event.kind === 'rewind') held = atMarks.get(event.id)!;
    else if (event.kind === 'powerOn') held = none;
    if ('to' in event) return [...changesAt(event.cycle, none), ...changesAt(event.to, held)];
    return event.kind === 'call' ? changesAt(event.cycle, none) : event.kind === 'buttons' ? [event] : [];
  });
}

/** Returns the timeline's lanes that come from a recording's events, and so need no replay. */
export function scriptLanesOf(
  { script, harness }: Replay,
  end: Moment,
): Pick<DebugOverview, 'steps' | 'buttons' | 'gaps'> {
  if (!script) return harness.events.length > 0 ? { buttons: buttonSpansOf(harness.events, end) } : {};
  const events = script.harness.script;
  return {
    steps: script.steps,
    buttons: buttonSpansOf(buttonChangesOf(events), end),
    gaps: events.flatMap((event) =>
      'to' in event && event.cycle < end ? [{ from: event.cycle, to: event.to }] : [],
    ),
  };
}
