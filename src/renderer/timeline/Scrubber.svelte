<!-- @component Makes its content a scrubber: hovering previews, a click seeks, a drag selects, the wheel zooms. -->
<script lang="ts">
  import { onDestroy, type Snippet } from 'svelte';
  import { clamp } from '../../shared/clamp.ts';
  import type { Moment } from '../../shared/debug.ts';
  import { grouped } from '../../shared/format.ts';
  import { beamAt } from '../../shared/systems.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import type { Hit, Pointer } from './hit-test.ts';
  import { contains, duration, momentAt, fractionOf, type Span } from './scale.ts';
  import Tip from './Tip.svelte';
  import type { Viewport } from './viewport.svelte.ts';

  /** A mark within this many pixels counts as hit, and a press that moves further is a drag. */
  const REACH = 5;

  const {
    viewport,
    inspect,
    children,
  }: { viewport: Viewport; inspect(pointer: Pointer): Hit; children: Snippet } = $props();
  const { debugging, script } = useWorkbench();
  const { view, whole, range } = $derived(viewport);
  const timing = $derived(viewport.session.overview.timing);
  let element: HTMLElement;
  let pointer = $state.raw<{ x: number; y: number; bottom: number } | null>(null);
  let press: { x: number; moment: Moment; step?: number } | null = null;
  let isDragging = $state(false);
  const hit = $derived(pointer && hitTest(pointer.x, pointer.y));

  function hitTest(x: number, y: number): Hit {
    const { left, top, width } = element.getBoundingClientRect();
    const moment = Math.round(momentAt(clamp((x - left) / width, 0, 1), view));
    return inspect({ moment, y: y - top, reach: (REACH / width) * (view.to - view.from) });
  }

  function positionOf(moment: Moment): string {
    const { frame, line, isVblank } = beamAt(moment, timing);
    return `Cycle ${grouped(moment - whole.from)} · frame ${grouped(frame)}, line ${line}${isVblank ? ' (VBlank)' : ''}`;
  }

  function onpointermove({ clientX, clientY }: MouseEvent): void {
    // The tooltip hangs from the parent's bottom edge, since the parent may scroll the lanes.
    pointer = { x: clientX, y: clientY, bottom: element.parentElement!.getBoundingClientRect().bottom };
    if (press && Math.abs(clientX - press.x) > REACH) isDragging = true;
    if (press && isDragging) viewport.select(press.moment, hit!.moment);
    // A preview would take the source away from the line of a step that has just been clicked.
    debugging.hover(hit!.step === undefined ? hit!.moment : null);
  }

  function onpointerdown({ button, clientX, clientY, pointerId }: PointerEvent): void {
    if (button !== 0) return;
    element.setPointerCapture(pointerId);
    press = { x: clientX, ...hitTest(clientX, clientY) };
  }

  function onpointerup({ shiftKey }: PointerEvent): void {
    if (press && !isDragging) {
      moveTo(press.moment, shiftKey);
      if (press.step !== undefined && !shiftKey) script.goTo(press.step);
    }
    [press, isDragging] = [null, false];
  }

  function leave(): void {
    [pointer, press, isDragging] = [null, null, false];
    debugging.hover(null);
  }
  onDestroy(() => debugging.hover(null));

  /** With `extend`, the range runs from its other end, or else from the current moment. */
  function moveTo(moment: Moment, extend: boolean): void {
    const current = debugging.moment ?? moment;
    const anchor = current === range?.from ? range.to : current === range?.to ? range.from : current;
    viewport.select(extend ? anchor : moment, moment);
    debugging.seek(moment);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Escape') viewport.range = null;
    const current = debugging.moment;
    if (current === null || event.ctrlKey || event.metaKey || event.altKey) return;
    const stride = Math.ceil((view.to - view.from) / 100);
    const targets: Record<string, Moment> = {
      ArrowLeft: current - stride,
      ArrowRight: current + stride,
      PageUp: current - stride * 10,
      PageDown: current + stride * 10,
      Home: whole.from,
      End: whole.to,
    };
    if (!(event.key in targets)) return;
    event.preventDefault();
    moveTo(clamp(targets[event.key], whole.from, whole.to), event.shiftKey);
  }

  const percent = (moment: Moment): number => clamp(fractionOf(moment, view), 0, 1) * 100;
  const widthOf = ({ from, to }: Span): number => percent(to) - percent(from);
</script>

{#snippet needle(kind: string, moment: Moment | null | undefined)}
  {#if moment !== null && moment !== undefined && contains(view, moment)}
    <div class="needle {kind}" style:left="min({percent(moment)}%, 100% - 1px)"></div>
  {/if}
{/snippet}

<div
  class="scrubber"
  role="slider"
  tabindex="0"
  aria-label="Moment"
  aria-valuemin={0}
  aria-valuemax={whole.to - whole.from}
  aria-valuenow={(debugging.moment ?? whole.from) - whole.from}
  aria-valuetext={positionOf(debugging.moment ?? whole.from)}
  bind:this={element}
  {onpointermove}
  {onpointerdown}
  {onpointerup}
  {onkeydown}
  onpointerleave={leave}
  ondblclick={() => viewport.show(hit?.span ?? whole)}
  {@attach (node) => viewport.followWheel(node, onpointermove)}
>
  {@render children()}
  {#if range && widthOf(range) > 0}
    <div class="range" style:left="{percent(range.from)}%" style:width="{widthOf(range)}%"></div>
  {/if}
  {@render needle('pinned', debugging.pinned)}
  {@render needle('hovered', debugging.hovered)}
  {@render needle('current', debugging.moment)}
</div>
{#if pointer && hit}
  <Tip
    x={pointer.x}
    y={pointer.bottom}
    lines={isDragging && range ? [duration(range.to - range.from, timing)] : hit.lines}
    note={positionOf(hit.moment)}
  />
{/if}

<style>
  .scrubber {
    position: relative;
    min-width: 0;
    outline-offset: 0;
    cursor: crosshair;
    touch-action: none;
    user-select: none;
  }
  .needle,
  .range {
    position: absolute;
    top: 0;
    bottom: 0;
    pointer-events: none;
  }
  .range {
    border-inline: 1px solid var(--accent);
    background: color-mix(in srgb, var(--accent) 14%, transparent);
  }
  .hovered {
    border-left: 1px solid var(--text-muted);
  }
  .pinned {
    border-left: 1px dashed var(--text);
  }
  .current {
    width: 1.5px;
    background: var(--accent);
  }
  .current::before {
    position: absolute;
    left: -4px;
    width: 9.5px;
    height: 7px;
    background: inherit;
    clip-path: polygon(0 0, 100% 0, 50% 100%);
    content: '';
  }
</style>
