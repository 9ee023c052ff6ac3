<script lang="ts">
  import ChartLine from '@lucide/svelte/icons/chart-line';
  import { counted, printable } from '../../shared/format.ts';
  import { routineFiguresOf } from '../../shared/history.ts';
  import { testLabel } from '../../shared/results.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Loaded from '../ui/Loaded.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import { resource } from '../ui/resource.svelte.ts';
  import Toolbar from '../ui/Toolbar.svelte';
  import { focusOnSuite, type Focus } from './focus.ts';
  import { useStoredRuns } from './stored-runs.svelte.ts';
  import { comparablePoints } from './trend-plot.ts';
  import TrendChart from './TrendChart.svelte';

  const { focus, onfocus }: { focus: Focus; onfocus(focus: Focus): void } = $props();
  const { connection, runs, selection } = useWorkbench();
  const stored = useStoredRuns();

  const points = resource(() => {
    void stored.runs;
    return connection.call('history.trend', { id: focus.run, subject: focus.subject });
  });

  const drawn = $derived(comparablePoints(points.value ?? [], stored.after?.id));
  const leftOut = $derived((points.value?.length ?? 0) - drawn.length);

  /** The menu offers the suite, the test that is selected in the tree, and the routines of the shown run. */
  const choices = $derived.by(() => {
    const [run, result, { test }] = [stored.shown?.id, runs.shown?.result, selection];
    const offered = stored.after ? [focusOnSuite(stored.after)] : [];
    if (run !== undefined && result) {
      if (test)
        offered.push({ title: testLabel(test.title), run, subject: { kind: 'test', index: test.index } });
      const routines = routineFiguresOf(result).map(({ name }, index): Focus => ({
        title: name,
        run,
        subject: { kind: 'routine', index },
      }));
      offered.push(...routines.sort((a, b) => a.title.localeCompare(b.title)));
    }
    const place = offered.findIndex(({ title }) => title === focus.title);
    return place < 0 ? [focus, ...offered] : offered.with(place, focus);
  });
</script>

<section class="fill" aria-label="Trend">
  <Toolbar label="Trend">
    <h2>Trend</h2>
    <select aria-label="Trend of" bind:value={() => focus, onfocus}>
      {#each choices as choice (choice)}<option value={choice}>{printable(choice.title)}</option>{/each}
    </select>
  </Toolbar>
  <Loaded resource={points} what="the trend">
    {#if drawn.length > 1}
      <TrendChart
        points={drawn}
        title={printable(focus.title)}
        current={stored.after?.id}
        onpick={(id) => stored.show(id)}
      />
    {:else}
      <PanelState
        icon={ChartLine}
        title="A trend needs two runs"
        hint={stored.after?.game
          ? 'Run the game again, with the same buttons and length, to start the line.'
          : 'Run the tests again to start the line.'}
      />
    {/if}
    {#if leftOut > 0}
      <p class="muted">
        Not drawn: {counted(leftOut, 'run')}
        {drawn[0].work === null ? 'with' : 'without'} idle figures. Select one to see their trend.
      </p>
    {/if}
  </Loaded>
</section>

<style>
  p {
    padding: 0 var(--space-3) 6px;
    font-size: var(--text-small);
  }
  section select {
    flex: 1;
    max-width: 300px;
    padding: 0 var(--space-1);
    text-overflow: ellipsis;
  }
</style>
