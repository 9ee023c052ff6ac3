import type { LucideIcon } from '@lucide/svelte';
import type { SourceLocation } from '../../shared/diagnostics.ts';
import type { Tone } from '../ui/tone.ts';

/** Tints a line. Where several fall on one line, the first gives the tint and all give their notes. */
export interface LineMark {
  /** Lines are numbered from 1. */
  line: number;
  tone: Tone;
  /** This text is shown under the line. */
  note?: string;
  /** This text is shown after the line's own. */
  aside?: string;
  /** The current line gets the debugger's arrow. */
  isCurrent?: boolean;
}

export interface GutterCell {
  text?: string;
  icon?: LucideIcon;
  /** Fills the icon's outline. */
  filled?: boolean;
  tone?: Tone;
  /** The title is shown as a tooltip. */
  title?: string;
}

/** A column between the line numbers and the text. */
export interface SourceGutter {
  /** The cells are keyed by line number. */
  cells: ReadonlyMap<number, GutterCell>;
  /** The width is fixed, in characters, so that the text does not move as cells come into sight. */
  width: number;
  /** This CSS class is set on the column. */
  className?: string;
  onclick?(line: number): void;
  oncontextmenu?(line: number): void;
}

/** One feature adds these annotations to a file in the source view. */
export interface Annotations {
  marks?: LineMark[];
  gutters?: SourceGutter[];
}

export function markAt(
  file: string,
  location: SourceLocation | null | undefined,
  tone: Tone,
  note?: string,
): LineMark[] {
  return location?.file === file ? [{ line: location.line, tone, note }] : [];
}
