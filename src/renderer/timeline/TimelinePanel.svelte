<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import X from '@lucide/svelte/icons/x';
  import { tick, untrack } from 'svelte';
  import { innerHeight } from 'svelte/reactivity/window';
  import { clamp } from '../../shared/clamp.ts';
  import type { Timeline } from '../../shared/debug.ts';
  import { counted } from '../../shared/format.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import Stale from '../debugger/Stale.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import { pacedResource } from '../ui/paced-resource.svelte.ts';
  import type { Resource } from '../ui/resource.svelte.ts';
  import Toolbar from '../ui/Toolbar.svelte';
  import Lanes from './Lanes.svelte';
  import RunStrip from './RunStrip.svelte';
  import { duration, UNITS } from './scale.ts';
  import { timelineCommands, type TimelineControls } from './timeline-commands.ts';
  import { Viewport } from './viewport.svelte.ts';

  /** A window this tall, in pixels, starts with a lane for everything. */
  const TALL_WINDOW = 900;
  const COLUMNS = 2048;

  const workbench = useWorkbench();
  const { commands, connection, debugging, preferences, runs, script } = workbench;
  const suite = $derived(runs.shown?.result);
  let element: HTMLElement;

  // The last target stays until the next has loaded, so that the panels below do not jump.
  const loaded: Resource<{ whole: Timeline; viewport: Viewport }> = pacedResource(
    () => {
      const session = debugging.opening.value;
      if (!session) return null;
      const { start: from, end: to } = session.overview;
      const columns = clamp(to - from, 1, COLUMNS);
      // A long run's timeline is asked for again until it is complete, and keeps its viewport meanwhile.
      const shown = untrack((): Viewport | undefined => loaded.value?.viewport);
      return connection
        .call('debug.timeline', { target: session.target, from, to, columns, progressive: true })
        .then((whole) => ({ whole, viewport: shown?.session === session ? shown : new Viewport(session) }));
    },
    () => debugging.opening.value,
  );
  const error = $derived(debugging.opening.error ?? loaded.error);
  const isStale = $derived(loaded.value?.viewport.session !== debugging.session);
  const isInstant = $derived.by(() => {
    const overview = loaded.value?.viewport.session.overview;
    return overview?.steps !== undefined && overview.end === overview.start;
  });

  const controls: TimelineControls = {
    get viewport() {
      return isStale || controls.isFolded ? undefined : loaded.value?.viewport;
    },
    get unit() {
      return preferences.oneOf('timeline.unit', UNITS) ?? (suite?.frames ? 'frames' : 'cycles');
    },
    get isDetailed() {
      return preferences.flag('timeline.detailed') ?? (innerHeight.current ?? 0) >= TALL_WINDOW;
    },
    get isFolded() {
      return preferences.flag('timeline.folded') ?? false;
    },
    async focus() {
      preferences.set('timeline.folded', false);
      await tick();
      element.querySelector<HTMLElement>('[role=slider]')?.focus();
    },
  };

  $effect(() => {
    if (!controls.isFolded && loaded.value?.whole.replayedTo !== undefined) untrack(loaded.reload);
  });
  $effect(() => commands.add(timelineCommands(workbench, controls)));
  $effect(() => {
    const { moment } = debugging;
    if (moment !== null) untrack(() => controls.viewport?.reveal(moment));
  });
  $effect(() => {
    const opened = script.openedCase;
    if (opened) untrack(() => controls.viewport?.showScriptedCall(opened.moment));
  });
</script>

<Toolbar label="Timeline">
  <button class="fold" aria-expanded={!controls.isFolded} onclick={() => commands.run('timeline.fold')}>
    <ChevronRight size={14} class="muted" />Timeline
  </button>
  {#if controls.viewport?.range}
    {@const viewport = controls.viewport}
    {@const { from, to } = controls.viewport.range}
    <output class="truncate" aria-label="Selected range">
      {duration(to - from, viewport.session.overview.timing)}
    </output>
    <CommandButton id="timeline.zoomToRange" />
    <CommandButton id="timeline.compareRange" />
    <Button icon={X} title="Clear the range (Esc)" onclick={() => (viewport.range = null)} />
  {:else if suite?.frames}
    <span class="muted truncate">The first {counted(suite.frames, 'frame')} from power-on</span>
  {:else if suite?.tests.length}
    <RunStrip {suite} />
  {/if}
  {#snippet end()}
    <hr />
    {#each ['zoomOut', 'zoomIn', 'fit', 'detail'] as id (id)}<CommandButton id="timeline.{id}" />{/each}
  {/snippet}
</Toolbar>
<div class={['body', { shown: !controls.isFolded }]} bind:this={element}>
  {#if controls.isFolded}
    <!-- While the lanes are folded away, only the strip is shown. -->
  {:else if isInstant}
    <p class="muted">The game ran no cycles in this test. The Steps tab lists what the script did.</p>
  {:else if loaded.value}
    <Stale when={isStale}>
      <div inert={isStale}>
        <Lanes {...loaded.value} unit={controls.unit} isDetailed={controls.isDetailed} />
      </div>
    </Stale>
  {:else if error}
    <p>
      <span class="toned truncate" data-tone="fail">Could not load the timeline: {error}</span>
      <Button
        variant="outlined"
        label="Try again"
        onclick={(debugging.opening.error ? debugging.opening : loaded).reload}
      />
    </p>
  {:else}
    <p class="muted">
      {runs.busy || debugging.opening.loading || loaded.loading
        ? 'Loading the timeline'
        : 'Choose a test that has run to see its timeline.'}
    </p>
  {/if}
</div>

<style>
  .fold {
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    width: 84px;
    height: 100%;
    font-weight: 500;
  }
  .fold[aria-expanded='true'] :global(svg) {
    rotate: 90deg;
  }
  output {
    font-variant-numeric: tabular-nums;
  }
  .shown {
    min-height: 90px;
    border-bottom: 1px solid var(--border);
  }
  p {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: var(--space-3);
    height: 89px;
    padding: 0 var(--space-3);
  }
</style>
