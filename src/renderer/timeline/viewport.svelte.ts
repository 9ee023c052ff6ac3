import type { Moment } from '../../shared/debug.ts';
import { scriptedCallAt } from '../script/step-spans.ts';
import type { DebugSession } from '../state/debugging.svelte.ts';
import { openingView, type Span } from './scale.ts';
import { ZoomWindow } from './zoom-window.svelte.ts';

/** A view of one call has this share of the call's length to either side of it. */
const CALL_MARGIN = 0.1;

/** The part of one session that the timeline shows, and the range that is selected in it. */
export class Viewport extends ZoomWindow {
  readonly session: DebugSession;
  range = $state.raw<Span | null>(null);

  constructor(session: DebugSession) {
    const { overview } = session;
    super({ from: overview.start, to: overview.end }, openingView(overview));
    this.session = session;
    if (overview.diagnosis) this.showScriptedCall(overview.focus);
  }

  /** Zooms to the call that a game test was making at this moment, if any. Among frames, a call is too thin to see. */
  showScriptedCall(moment: Moment): void {
    const call = scriptedCallAt(this.session.overview, moment);
    if (!call) return;
    const margin = (call.to - call.from) * CALL_MARGIN;
    this.show({ from: call.from - margin, to: call.to + margin });
  }

  select(anchor: Moment, moment: Moment): void {
    this.range = anchor === moment ? null : { from: Math.min(anchor, moment), to: Math.max(anchor, moment) };
  }
}
