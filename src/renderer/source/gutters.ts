import type { Extension } from '@codemirror/state';
import { gutter, GutterMarker } from '@codemirror/view';
import { mount, unmount } from 'svelte';
import type { GutterCell, SourceGutter } from './annotations.ts';

const mountedIcons = new WeakMap<Node, Record<string, unknown>>();

class CellMarker extends GutterMarker {
  readonly cell: GutterCell;

  constructor(cell: GutterCell) {
    super();
    this.cell = cell;
  }

  override eq({ cell }: CellMarker): boolean {
    return (['text', 'icon', 'filled', 'tone', 'title'] as const).every(
      (field) => cell[field] === this.cell[field],
    );
  }

  override toDOM(): Node {
    const { text = '', icon, filled, tone = 'muted', title = '' } = this.cell;
    const element = Object.assign(document.createElement('span'), {
      className: 'source-cell',
      title,
      textContent: text,
    });
    element.dataset.tone = tone;
    const props = { size: filled ? 11 : 13, fill: filled ? 'currentColor' : 'none' };
    if (icon) mountedIcons.set(element, mount(icon, { target: element, props }));
    return element;
  }

  override destroy(element: Node): void {
    const icon = mountedIcons.get(element);
    if (icon) void unmount(icon);
  }
}

export function sourceGutter({
  cells,
  width,
  className = '',
  onclick,
  oncontextmenu,
}: SourceGutter): Extension {
  return gutter({
    class: onclick ? `source-gutter-clickable ${className}` : className,
    renderEmptyElements: onclick !== undefined,
    initialSpacer: () => new CellMarker({ text: '0'.repeat(width) }),
    lineMarker(view, { from }) {
      const cell = cells.get(view.state.doc.lineAt(from).number);
      return cell ? new CellMarker(cell) : null;
    },
    domEventHandlers: {
      click(view, { from }) {
        onclick?.(view.state.doc.lineAt(from).number);
        return onclick !== undefined;
      },
      contextmenu(view, { from }) {
        oncontextmenu?.(view.state.doc.lineAt(from).number);
        return oncontextmenu !== undefined;
      },
    },
  });
}
