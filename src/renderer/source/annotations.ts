import type { LucideIcon } from '@lucide/svelte';
import type { Tone } from '../ui/tone.ts';

/** Tints a line. Where several fall on one line, the first gives the tint and all give their notes. */
export interface LineMark {
  /** From 1. */
  line: number;
  tone: Tone;
  /** Shown under the line. */
  note?: string;
}

export interface GutterCell {
  text?: string;
  icon?: LucideIcon;
  tone?: Tone;
  /** The tooltip. */
  title?: string;
}

/** A column between the line numbers and the text. */
export interface SourceGutter {
  /** The cells, by line. */
  cells: ReadonlyMap<number, GutterCell>;
  /** In characters, so that the text does not move as cells come into sight. */
  width: number;
  onclick?(line: number): void;
}

/** What one feature adds to a file in the source view. */
export interface Annotations {
  marks?: LineMark[];
  gutters?: SourceGutter[];
}
