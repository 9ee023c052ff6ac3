import GitCompareArrows from '@lucide/svelte/icons/git-compare-arrows';
import Maximize from '@lucide/svelte/icons/maximize';
import Rows4 from '@lucide/svelte/icons/rows-4';
import ScanSearch from '@lucide/svelte/icons/scan-search';
import ZoomIn from '@lucide/svelte/icons/zoom-in';
import ZoomOut from '@lucide/svelte/icons/zoom-out';
import type { Timeline } from '../../shared/debug.ts';
import type { Command } from '../commands/command.ts';
import { chooseBaseline } from '../debugger/baseline.ts';
import type { Workbench } from '../state/workbench.ts';
import { nextMark } from './next-mark.ts';
import { UNITS, type Unit } from './scale.ts';
import type { Viewport } from './viewport.svelte.ts';

export interface TimelineControls {
  readonly viewport: Viewport | undefined;
  readonly unit: Unit;
  readonly isDetailed: boolean;
  readonly isFolded: boolean;
  focus(): void;
}

export function timelineCommands(workbench: Workbench, controls: TimelineControls): Command[] {
  const { connection, debugging, notices, preferences } = workbench;
  type Details = Pick<Command, 'icon'> & { when?(viewport: Viewport): boolean };

  const onViewport = (
    id: string,
    title: string,
    keys: string[],
    run: (viewport: Viewport, moment: number) => unknown,
    { icon, when }: Details = {},
  ): Command => ({
    id: `timeline.${id}`,
    title: `Timeline: ${title}`,
    menu: 'View',
    keys,
    icon,
    enabled: () => !!controls.viewport && debugging.moment !== null && (when?.(controls.viewport) ?? true),
    run: () => run(controls.viewport!, debugging.moment!),
  });
  const goToMark =
    (direction: 1 | -1) =>
    ({ session, whole }: Viewport, moment: number) =>
      notices.attempt(async () => {
        const load = (from: number, to: number, columns: number): Promise<Timeline> =>
          connection.call('debug.timeline', { target: session.target, from, to, columns });
        const found = await nextMark(load, whole, moment, direction);
        if (found !== undefined && debugging.session === session) debugging.seek(found);
      });
  const isZoomed = ({ isZoomed }: Viewport): boolean => isZoomed;
  const hasRange = ({ range }: Viewport): boolean => range !== null;

  return [
    {
      id: 'timeline.focus',
      title: 'Timeline: take the arrow keys',
      menu: 'View',
      keys: ['t'],
      run: () => controls.focus(),
    },
    {
      id: 'timeline.fold',
      title: 'Timeline: show lanes',
      menu: 'View',
      keys: ['Alt+KeyT'],
      checked: () => !controls.isFolded,
      run: () => preferences.set('timeline.folded', !controls.isFolded),
    },
    {
      id: 'timeline.detail',
      title: 'Timeline: a lane for everything',
      menu: 'View',
      keys: ['Alt+Shift+KeyT'],
      icon: Rows4,
      checked: () => controls.isDetailed,
      run: () => preferences.set('timeline.detailed', !controls.isDetailed),
    },
    {
      id: 'timeline.unit',
      title: 'Timeline: cycles, scanlines or frames',
      menu: 'View',
      keys: ['u'],
      run: () => preferences.set('timeline.unit', UNITS[(UNITS.indexOf(controls.unit) + 1) % UNITS.length]),
    },
    onViewport('zoomIn', 'zoom in', ['+', '='], (viewport, moment) => viewport.zoom(2, moment), {
      icon: ZoomIn,
    }),
    onViewport('zoomOut', 'zoom out', ['-'], (viewport, moment) => viewport.zoom(1 / 2, moment), {
      icon: ZoomOut,
      when: isZoomed,
    }),
    onViewport('fit', 'show it all', ['0'], (viewport) => viewport.show(viewport.whole), {
      icon: Maximize,
      when: isZoomed,
    }),
    onViewport('earlier', 'pan left', [','], (viewport) => viewport.pan(-1 / 4), { when: isZoomed }),
    onViewport('later', 'pan right', ['.'], (viewport) => viewport.pan(1 / 4), { when: isZoomed }),
    onViewport('previousMark', 'previous event', ['['], goToMark(-1)),
    onViewport('nextMark', 'next event', [']'], goToMark(1)),
    onViewport('zoomToRange', 'zoom to the range', ['z'], (viewport) => viewport.show(viewport.range!), {
      icon: ScanSearch,
      when: hasRange,
    }),
    onViewport(
      'compareRange',
      'compare the ends of the range',
      ['c'],
      ({ range }) => {
        debugging.pin(range!.from);
        chooseBaseline(workbench, 'pinned');
        debugging.seek(range!.to);
      },
      { icon: GitCompareArrows, when: hasRange },
    ),
  ];
}
