import type { Extension, Text } from '@codemirror/state';
import { Decoration, EditorView, WidgetType } from '@codemirror/view';
import { printable } from '../../shared/format.ts';
import type { Tone } from '../ui/tone.ts';
import type { LineMark } from './annotations.ts';

class Note extends WidgetType {
  readonly text: string;
  readonly tone: Tone;

  constructor(text: string, tone: Tone) {
    super();
    this.text = text;
    this.tone = tone;
  }

  override eq(other: Note): boolean {
    return other.text === this.text && other.tone === this.tone;
  }

  toDOM(): HTMLElement {
    const element = document.createElement('div');
    element.className = 'source-note';
    element.dataset.tone = this.tone;
    element.textContent = this.text.split('\n').map(printable).join('\n');
    return element;
  }
}

export function lineMarks(text: Text, marks: readonly LineMark[]): Extension {
  const present = marks.filter(({ line }) => line >= 1 && line <= text.lines);
  const ranges = [...Map.groupBy(present, ({ line }) => line)].flatMap(([line, onLine]) => {
    const { from, to } = text.line(line);
    const aside = onLine.find((mark) => mark.aside)?.aside;
    const attributes = {
      'data-tone': onLine[0].tone,
      ...(aside && { 'data-aside': aside }),
      ...(onLine.some(({ isCurrent }) => isCurrent) && { 'aria-current': 'step' }),
    };
    return [
      Decoration.line({ class: 'source-mark', attributes }).range(from),
      ...onLine.flatMap(({ note, tone }) =>
        note ? Decoration.widget({ widget: new Note(note, tone), block: true, side: 1 }).range(to) : [],
      ),
    ];
  });
  return EditorView.decorations.of(Decoration.set(ranges, true));
}
