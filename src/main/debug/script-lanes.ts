import type { ButtonSpan, DebugOverview, Moment } from '../../shared/debug.ts';
import type { ButtonsEvent } from '../../shared/recording.ts';
import type { ReplayEvent } from '../runner/game/flatten.ts';
import type { Replay } from '../runner/replay/replay.ts';

/** Turns changes of buttons, in order of time, into the spans through which some were held. */
export function buttonSpansOf(changes: readonly Omit<ButtonsEvent, 'kind'>[], end: Moment): ButtonSpan[] {
  const latest: ButtonSpan[] = [];
  const spans = changes.map(({ cycle, player, buttons }) => {
    if (latest[player]) latest[player].to = Math.min(cycle, end);
    return (latest[player] = { from: cycle, to: end, player, buttons });
  });
  return spans.filter(({ from, to, buttons }) => from < to && buttons.length > 0);
}

/** A game that is put back to a checkpoint, or to power-on, runs no further with the buttons that it had. */
function buttonChangesOf(event: ReplayEvent): Omit<ButtonsEvent, 'kind'>[] {
  if (event.kind === 'buttons') return [event];
  const releases = event.kind === 'powerOn' || event.kind === 'rewind';
  return releases ? [0, 1].map((player) => ({ cycle: event.cycle, player, buttons: [] })) : [];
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
    buttons: buttonSpansOf(events.flatMap(buttonChangesOf), end),
    gaps: events.flatMap((event) =>
      'to' in event && event.cycle < end ? [{ from: event.cycle, to: event.to }] : [],
    ),
  };
}
