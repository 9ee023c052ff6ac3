import { on } from 'svelte/events';
import { contains, fitted, momentAt, panned, zoomed, type Span } from './scale.ts';

const WHEEL_PIXELS_TO_DOUBLE = 200;
/** A wheel that counts in lines scrolls this many pixels for each. */
const WHEEL_LINE = 32;

/** The visible part of a span of time, which can be zoomed and panned. The unit is cycles or frames. */
export class ZoomWindow {
  readonly whole: Span;
  view: Span;

  constructor(whole: Span, view = whole) {
    this.whole = whole;
    this.view = $state.raw(view);
  }

  get isZoomed(): boolean {
    return this.view.to - this.view.from < this.whole.to - this.whole.from;
  }

  show(span: Span): void {
    this.view = fitted(span, this.whole);
  }

  /** Zooms about `anchor`, or about the middle if that is out of view. */
  zoom(factor: number, anchor: number): void {
    const { view } = this;
    this.view = zoomed(view, contains(view, anchor) ? anchor : (view.from + view.to) / 2, factor, this.whole);
  }

  /** Pans by a fraction of the view's width. */
  pan(share: number): void {
    this.view = panned(this.view, share * (this.view.to - this.view.from), this.whole);
  }

  reveal(position: number): void {
    const { view } = this;
    if (!contains(view, position)) this.view = panned(view, position - (view.from + view.to) / 2, this.whole);
  }

  /** Makes the wheel zoom about the pointer, or pan if it turns sideways or Shift is held. Returns the undo function. */
  followWheel(element: HTMLElement, onmoved: (event: WheelEvent) => void): () => void {
    const onwheel = (event: WheelEvent): void => {
      event.preventDefault();
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE;
      const { left, width } = element.getBoundingClientRect();
      if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY))
        this.pan(((event.deltaX || event.deltaY) * pixels) / width);
      else
        this.zoom(
          2 ** ((-event.deltaY * pixels) / WHEEL_PIXELS_TO_DOUBLE),
          momentAt((event.clientX - left) / width, this.view),
        );
      onmoved(event);
    };
    return on(element, 'wheel', onwheel, { passive: false });
  }
}
