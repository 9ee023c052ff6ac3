import type { Moment } from '../../shared/debug.ts';
import type { DebugSession } from '../state/debugging.svelte.ts';
import { openingView, type Span } from './scale.ts';
import { ZoomWindow } from './zoom-window.svelte.ts';

/** The part of one session that the timeline shows, and the range that is selected in it. */
export class Viewport extends ZoomWindow {
  readonly session: DebugSession;
  range = $state.raw<Span | null>(null);

  constructor(session: DebugSession) {
    const { overview } = session;
    super({ from: overview.start, to: overview.end }, openingView(overview));
    this.session = session;
  }

  select(anchor: Moment, moment: Moment): void {
    this.range = anchor === moment ? null : { from: Math.min(anchor, moment), to: Math.max(anchor, moment) };
  }
}
