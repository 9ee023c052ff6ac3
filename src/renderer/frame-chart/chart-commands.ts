import ArrowUpToLine from '@lucide/svelte/icons/arrow-up-to-line';
import ChevronsLeft from '@lucide/svelte/icons/chevrons-left';
import ChevronsRight from '@lucide/svelte/icons/chevrons-right';
import Maximize from '@lucide/svelte/icons/maximize';
import ScanSearch from '@lucide/svelte/icons/scan-search';
import X from '@lucide/svelte/icons/x';
import ZoomIn from '@lucide/svelte/icons/zoom-in';
import ZoomOut from '@lucide/svelte/icons/zoom-out';
import type { Command } from '../commands/command.ts';
import { nextDrop } from './columns.ts';
import { rangeBetween, type FrameSelection } from './frame-selection.svelte.ts';

export function chartCommands(selection: FrameSelection, focus: () => void): Command[] {
  const { chart, zoom } = selection;
  const command = (
    id: string,
    title: string,
    key: string,
    run: () => void,
    details: Pick<Command, 'icon' | 'enabled'> = {},
  ): Command => ({
    id: `frames.${id}`,
    title: `Frames: ${title}`,
    menu: 'View',
    keys: [key],
    run,
    ...details,
  });

  const hasDrops = chart.status.includes('dropped');
  const goToDrop = (direction: 1 | -1) => (): void =>
    selection.selectFrame(nextDrop(chart, selection.frame, direction)!);
  const zoomBy = (factor: number) => (): void => zoom.zoom(factor, selection.frame + 0.5);
  const isZoomed = (): boolean => zoom.isZoomed;
  const hasRange = (): boolean => selection.range !== null;

  return [
    command('focus', 'take the arrow keys', 'h', focus),
    command(
      'worst',
      'go to the worst frame',
      'w',
      () => selection.selectFrame(selection.summary.worst!.frame),
      {
        icon: ArrowUpToLine,
        enabled: () => selection.summary.worst !== null,
      },
    ),
    command('previousDrop', 'previous drop', 'Shift+KeyN', goToDrop(-1), {
      icon: ChevronsLeft,
      enabled: () => hasDrops,
    }),
    command('nextDrop', 'next drop', 'n', goToDrop(1), { icon: ChevronsRight, enabled: () => hasDrops }),
    command('zoomIn', 'zoom in', 'Alt+Equal', zoomBy(2), { icon: ZoomIn }),
    command('zoomOut', 'zoom out', 'Alt+Minus', zoomBy(1 / 2), { icon: ZoomOut, enabled: isZoomed }),
    command('fit', 'show them all', 'Alt+Digit0', () => zoom.show(zoom.whole), {
      icon: Maximize,
      enabled: isZoomed,
    }),
    command(
      'zoomToRange',
      'zoom to the range',
      'Alt+KeyZ',
      () => zoom.show({ from: selection.range!.from, to: selection.range!.to + 1 }),
      { icon: ScanSearch, enabled: hasRange },
    ),
    command('rangeOfFrame', 'profile this frame alone', 'r', () =>
      selection.selectRange(rangeBetween(selection.frame, selection.frame)),
    ),
    command('clearRange', 'clear the range', 'a', () => selection.clearRange(), {
      icon: X,
      enabled: hasRange,
    }),
  ];
}
