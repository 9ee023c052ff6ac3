<!-- @component Draws the ruler and the lanes of one target. `whole` is its timeline from start to end, at no particular width. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { clamp } from '../../shared/clamp.ts';
  import type { Timeline } from '../../shared/debug.ts';
  import { printable } from '../../shared/format.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import { pacedResource } from '../ui/paced-resource.svelte.ts';
  import { layOutLanes } from './lanes.ts';
  import { paintLanes } from './paint.ts';
  import { hitTest } from './hit-test.ts';
  import Ruler from './Ruler.svelte';
  import { UNITS, type Unit } from './scale.ts';
  import Scrubber from './Scrubber.svelte';
  import TimeCanvas from './TimeCanvas.svelte';
  import type { Viewport } from './viewport.svelte.ts';

  const RULER_HEIGHT = 20;

  interface Props {
    viewport: Viewport;
    whole: Timeline;
    unit: Unit;
    isDetailed: boolean;
  }

  const { viewport, whole, unit, isDetailed }: Props = $props();
  const { connection, preferences, script } = useWorkbench();
  const timing = $derived(viewport.session.overview.timing);
  const lanes = $derived(layOutLanes(whole, isDetailed, viewport.session.overview));
  const height = $derived(lanes.reduce((sum, lane) => sum + lane.height, 0));
  let width = $state(0);

  const closeUp = pacedResource(
    () => {
      if (width === 0) return null;
      const { target } = viewport.session;
      const [from, to] = [Math.floor(viewport.view.from), Math.ceil(viewport.view.to)];
      const columns = clamp(Math.min(to - from, width), 1, 4096);
      return connection
        .call('debug.timeline', { target, from, to, columns, progressive: true })
        .then((timeline) => ({ target, timeline }));
    },
    () => viewport,
  );
  $effect(() => {
    if (closeUp.value?.timeline.replayedTo !== undefined) untrack(closeUp.reload);
  });
  /** Until the answer for this view comes, the last one that covers most of it is stretched to fit. */
  const timeline = $derived.by(() => {
    const { view, session } = viewport;
    const close = closeUp.value?.target === session.target ? closeUp.value.timeline : whole;
    const covered = Math.min(close.to, view.to) - Math.max(close.from, view.from);
    return covered > (view.to - view.from) * 0.7 ? close : whole;
  });
</script>

<div class={['lanes', { isDetailed }]} aria-busy={timeline.replayedTo !== undefined}>
  <div class="titles muted">
    <select
      aria-label="Unit of time"
      style:height="{RULER_HEIGHT}px"
      value={unit}
      onchange={({ currentTarget }) => preferences.set('timeline.unit', currentTarget.value)}
    >
      {#each UNITS as each (each)}<option>{each}</option>{/each}
    </select>
    <ul aria-label="Lanes">
      {#each lanes as { title, top, height } (top)}
        <li
          class="truncate"
          style:height="{height}px"
          style:line-height="{Math.min(height, 19)}px"
          title={printable(title)}
        >
          {printable(title)}
        </li>
      {/each}
    </ul>
  </div>
  <Scrubber
    {viewport}
    inspect={(pointer) =>
      hitTest(timeline, lanes, { ...pointer, y: pointer.y - RULER_HEIGHT }, timing, script.chosen)}
  >
    <div bind:clientWidth={width}><Ruler {viewport} {unit} height={RULER_HEIGHT} /></div>
    <TimeCanvas
      view={viewport.view}
      {height}
      paint={(painter) => paintLanes(painter, timeline, lanes, timing, script)}
    />
  </Scrubber>
</div>
{#if closeUp.error}<p class="toned" data-tone="fail" role="alert">
    Could not draw this view: {closeUp.error}
  </p>{/if}

<style>
  .lanes {
    display: grid;
    grid-template-columns: 96px minmax(0, 1fr);
    max-height: 42vh;
    padding: 0 var(--space-3) 3px 0;
    overflow: hidden auto;
  }
  .isDetailed {
    grid-template-columns: 150px minmax(0, 1fr);
  }
  .titles {
    font-size: 11px;
  }
  .titles select {
    display: block;
    margin-left: var(--space-1);
    padding: 0 var(--space-1);
    border: 0;
    cursor: pointer;
  }
  li {
    padding: 0 var(--space-2) 0 var(--space-3);
  }
  p {
    padding: var(--space-1) var(--space-3);
  }
</style>
