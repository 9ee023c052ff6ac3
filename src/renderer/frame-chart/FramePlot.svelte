<!-- @component Draws the frames' bars. A click selects a frame, a drag selects a range, and the wheel zooms. -->
<script lang="ts">
  import { clamp } from '../../shared/clamp.ts';
  import { counted } from '../../shared/format.ts';
  import type { PanelProps } from '../profile/chosen.ts';
  import type { Painter } from '../timeline/painter.ts';
  import { fractionOf, momentAt } from '../timeline/scale.ts';
  import TimeCanvas from '../timeline/TimeCanvas.svelte';
  import Tip from '../timeline/Tip.svelte';
  import { columnAt, columnsOf } from './columns.ts';
  import { rangeBetween, type FrameRange, type FrameSelection } from './frame-selection.svelte.ts';
  import { describeColumn, describeLoad, describeRange, describeSeries } from './load-text.ts';
  import { MARKS_HEIGHT, paintChart, RULER_HEIGHT } from './paint-chart.ts';

  /** A dropped frame within this many pixels counts as hit, and a press that moves further is a drag. */
  const HIT_RADIUS = 5;

  const {
    selection,
    colourOf,
    chosen,
  }: Pick<PanelProps, 'colourOf' | 'chosen'> & { selection: FrameSelection } = $props();
  const { chart, zoom } = $derived(selection);
  let element = $state<HTMLElement>()!;
  let width = $state(0);
  let height = $state(0);
  let pointerX = $state<number | null>(null);
  let press: { x: number; frame: number } | null = null;
  /** This range is still being dragged or extended. The tables follow once the button or key is released. */
  let draft = $state.raw<{ anchor: number; head: number } | null>(null);

  const columns = $derived(columnsOf(chart, zoom.view, width));
  const range = $derived(draft ? rangeBetween(draft.anchor, draft.head) : selection.range);
  const hovered = $derived(
    pointerX === null
      ? undefined
      : columnAt(columns, positionAt(pointerX), (HIT_RADIUS / width) * (zoom.view.to - zoom.view.from)),
  );

  export function focus(): void {
    element.focus();
  }

  function paint(painter: Painter): void {
    paintChart(painter, { chart, columns, whole: zoom.whole, height, colourOf, chosen });
  }

  function positionAt(clientX: number): number {
    return momentAt(clamp((clientX - element.getBoundingClientRect().left) / width, 0, 1), zoom.view);
  }

  function onpointerdown({ button, clientX, pointerId }: PointerEvent): void {
    if (button !== 0) return;
    element.setPointerCapture(pointerId);
    pointerX = clientX;
    press = { x: clientX, frame: selection.nearest(positionAt(clientX)) };
  }

  function onpointermove({ clientX }: MouseEvent): void {
    pointerX = clientX;
    if (press && (draft || Math.abs(clientX - press.x) > HIT_RADIUS))
      draft = { anchor: press.frame, head: selection.nearest(positionAt(clientX)) };
  }

  function onpointerup({ shiftKey }: PointerEvent): void {
    if (!press) return;
    if (draft) selection.selectRange(range!);
    else if (hovered && shiftKey) selection.selectRange(rangeBetween(selection.frame, hovered.worst));
    else if (hovered) selection.selectFrame(hovered.worst);
    press = draft = null;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Escape') selection.clearRange();
    const current = draft?.head ?? selection.frame;
    const page = Math.ceil((zoom.view.to - zoom.view.from) / 10);
    const target = {
      ArrowLeft: current - 1,
      ArrowRight: current + 1,
      PageUp: current - page,
      PageDown: current + page,
      Home: chart.first,
      End: selection.last,
    }[event.key];
    if (target === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (!event.shiftKey) return selection.selectFrame(target);
    // A range that ends at the current frame is extended from its other end.
    const anchor = current === range?.to ? range.from : current === range?.from ? range.to : current;
    draft = { anchor, head: selection.nearest(target) };
    zoom.reveal(draft.head + 0.5);
  }

  function commitKeyboardRange(): void {
    if (!draft || press) return;
    selection.selectRange(range!, draft.head);
    draft = null;
  }
</script>

{#snippet band(kind: string, { from, to }: FrameRange)}
  {@const [left, right] = [from, to + 1].map((frame) => clamp(fractionOf(frame, zoom.view), 0, 1) * 100)}
  {#if right > left}
    <div class="band {kind}" style:left="{left}%" style:width="{right - left}%"></div>
  {/if}
{/snippet}

<div
  class="plot"
  role="slider"
  tabindex="0"
  aria-label="Work in each frame"
  aria-valuemin={chart.first}
  aria-valuemax={selection.last}
  aria-valuenow={selection.frame}
  aria-valuetext={describeLoad(selection.loadOf(selection.frame), chart.timing)}
  style:--marks-height="{MARKS_HEIGHT}px"
  style:--ruler-height="{RULER_HEIGHT}px"
  bind:this={element}
  bind:clientWidth={width}
  bind:clientHeight={height}
  {onpointerdown}
  {onpointermove}
  {onpointerup}
  {onkeydown}
  onkeyup={commitKeyboardRange}
  onblur={commitKeyboardRange}
  onpointerleave={() => (pointerX = null)}
  onpointercancel={() => (press = draft = null)}
  ondblclick={() => selection.selectRange(rangeBetween(selection.frame, selection.frame))}
  {@attach (node) => zoom.followWheel(node, onpointermove)}
>
  <TimeCanvas view={zoom.view} {height} {paint} />
  {#if range}
    {@render band('outside', { from: chart.first, to: range.from - 1 })}
    {@render band('outside', { from: range.to + 1, to: selection.last })}
    {@render band('range', range)}
  {/if}
  {#if hovered && !draft}{@render band('hovered', { from: hovered.from, to: hovered.to - 1 })}{/if}
  {@render band('selected', { from: selection.frame, to: selection.frame })}
</div>
{#if pointerX !== null && hovered}
  {@const y = element.getBoundingClientRect().bottom}
  {#if draft && range}
    <Tip x={pointerX} {y} lines={[describeRange(range)]} note={counted(range.to - range.from + 1, 'frame')} />
  {:else}
    {@const { from, to, worst, dropped } = hovered}
    <Tip
      x={pointerX}
      {y}
      lines={[describeLoad(selection.loadOf(worst), chart.timing), ...describeSeries(chart, worst)]}
      note={describeColumn(to - from, dropped)}
    />
  {/if}
{/if}

<style>
  .plot {
    position: relative;
    flex: 1;
    outline-offset: 0;
    cursor: crosshair;
    contain: size;
    touch-action: none;
    user-select: none;
  }
  .band {
    position: absolute;
    inset-block: 0 var(--ruler-height);
    pointer-events: none;
  }
  .outside {
    background: color-mix(in srgb, var(--surface) 62%, transparent);
  }
  .range {
    border: solid var(--accent);
    border-width: 2px 1px 0;
  }
  .hovered {
    background: color-mix(in srgb, var(--text) 14%, transparent);
  }
  /* The outline stands clear of the bar, so that it does not hide a thin one. */
  .selected {
    top: var(--marks-height);
    border-radius: 1px;
    outline: 1.5px solid var(--text);
    outline-offset: 1.5px;
  }
</style>
