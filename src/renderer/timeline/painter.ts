import type { Moment } from '../../shared/debug.ts';
import { fractionOf, type Span } from './scale.ts';

export type Token = `--${string}`;

const LABEL_PADDING = 4;
/** A label needs this many pixels. In fewer it would be two letters and an ellipsis. */
const MIN_LABEL_WIDTH = 26;

/** Draws on a canvas whose width is a span of time, in CSS pixels and design tokens. */
export class Painter {
  readonly context: CanvasRenderingContext2D;
  readonly view: Span;
  readonly width: number;
  private readonly ratio: number;
  private readonly lookUp: (token: Token) => string;
  private readonly tokens = new Map<Token, string>();

  /** Sizes the canvas, which clears it. */
  constructor(
    canvas: HTMLCanvasElement,
    size: { width: number; height: number; ratio: number },
    view: Span,
    lookUp: (token: Token) => string,
  ) {
    canvas.width = Math.round(size.width * size.ratio);
    canvas.height = Math.round(size.height * size.ratio);
    this.context = canvas.getContext('2d')!;
    this.context.scale(size.ratio, size.ratio);
    this.view = view;
    this.width = size.width;
    this.ratio = size.ratio;
    this.lookUp = lookUp;
    this.context.font = `10.5px ${this.token('--font-mono')}`;
    this.context.textBaseline = 'middle';
  }

  x(moment: Moment): number {
    return fractionOf(moment, this.view) * this.width;
  }

  ink(token: Token, opacity = 1): this {
    this.context.fillStyle = this.context.strokeStyle = this.token(token);
    this.context.globalAlpha = opacity;
    return this;
  }

  /** Fills a box that is snapped to whole device pixels, and is never too thin to see. */
  box(left: number, right: number, top: number, height: number, minWidth = 1): void {
    if (right < 0 || left > this.width) return;
    const snap = (value: number): number => Math.round(value * this.ratio) / this.ratio;
    const from = snap(Math.max(-1, left));
    const width = Math.max(minWidth, snap(Math.min(this.width + 1, right)) - from);
    this.context.fillRect(
      Math.min(from, this.width - minWidth),
      snap(top),
      width,
      Math.max(1, snap(top + height) - snap(top)),
    );
  }

  /** Writes a label in the part of the box that is in view, and shortens it if it does not fit. */
  label(text: string, left: number, right: number, middle: number): void {
    const start = Math.max(0, left) + LABEL_PADDING;
    const room = Math.min(this.width, right) - start - LABEL_PADDING / 2;
    if (room < MIN_LABEL_WIDTH) return;
    const fits = Math.floor(room / this.context.measureText('0').width);
    this.context.fillText(text.length > fits ? `${text.slice(0, fits - 1)}…` : text, start, middle + 0.5);
  }

  private token(token: Token): string {
    if (!this.tokens.has(token)) this.tokens.set(token, this.lookUp(token));
    return this.tokens.get(token)!;
  }
}
