import type { Moment } from '../../shared/debug.ts';
import type { DebugSession } from '../state/debugging.svelte.ts';
import { contains, fitted, openingView, panned, zoomed, type Span } from './scale.ts';

/** The part of one session that the timeline shows, and the range that is selected in it. */
export class Viewport {
  readonly session: DebugSession;
  readonly whole: Span;
  view: Span;
  range = $state.raw<Span | null>(null);

  constructor(session: DebugSession) {
    this.session = session;
    this.whole = { from: session.overview.start, to: session.overview.end };
    this.view = $state.raw(openingView(session.overview));
  }

  get isZoomed(): boolean {
    return this.view.to - this.view.from < this.whole.to - this.whole.from;
  }

  show(span: Span): void {
    this.view = fitted(span, this.whole);
  }

  /** Zooms about `anchor`, or about the middle if that is out of view. */
  zoom(factor: number, anchor: Moment): void {
    const { view } = this;
    this.view = zoomed(view, contains(view, anchor) ? anchor : (view.from + view.to) / 2, factor, this.whole);
  }

  /** Pans by a fraction of the view's width. */
  pan(share: number): void {
    this.view = panned(this.view, share * (this.view.to - this.view.from), this.whole);
  }

  reveal(moment: Moment): void {
    const { view } = this;
    if (!contains(view, moment)) this.view = panned(view, moment - (view.from + view.to) / 2, this.whole);
  }

  select(anchor: Moment, moment: Moment): void {
    this.range = anchor === moment ? null : { from: Math.min(anchor, moment), to: Math.max(anchor, moment) };
  }
}
