<!-- @component The frame chart with its summary, its controls, its scale and its legend. -->
<script lang="ts">
  import { counted, grouped } from '../../shared/format.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import type { PanelProps } from '../profile/chosen.ts';
  import { inLines } from '../profile/cost-text.ts';
  import LegendEntry from '../profile/LegendEntry.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Toolbar from '../ui/Toolbar.svelte';
  import { chartCommands } from './chart-commands.ts';
  import type { FrameSelection } from './frame-selection.svelte.ts';
  import FramePlot from './FramePlot.svelte';
  import { describeRange, describeSpread } from './load-text.ts';
  import { budgetsOf, MARKS_HEIGHT, RULER_HEIGHT } from './paint-chart.ts';
  import { averagesOf } from './series.ts';
  import StatusMark from './StatusMark.svelte';

  const { selection, ...legend }: Omit<PanelProps, 'profile'> & { selection: FrameSelection } = $props();
  const { commands } = useWorkbench();
  const { chart, range, summary } = $derived(selection);
  const { timing } = $derived(chart);
  const legendId = $props.id();
  let plot: ReturnType<typeof FramePlot>;

  $effect(() => commands.add(chartCommands(selection, () => plot.focus())));
</script>

<Toolbar label="Frame chart controls">
  <h2>{range ? describeRange(range) : counted(summary.frames, 'frame')}</h2>
  {#if range}<CommandButton id="frames.clearRange" />{/if}
  <p class="summary">
    {#if summary.dropped > 0}
      <StatusMark status="dropped">{grouped(summary.dropped)} dropped</StatusMark>
    {:else}
      <span class="none">None dropped</span>
    {/if}
    {#if summary.loading > 0}<StatusMark status="loading">{grouped(summary.loading)} loading</StatusMark>{/if}
    <span class="muted truncate">{describeSpread(summary, timing)}</span>
  </p>
  {#snippet end()}
    {#each ['previousDrop', 'nextDrop', 'worst'] as id (id)}<CommandButton id="frames.{id}" />{/each}
    <hr />
    {#each ['zoomIn', 'zoomOut', 'zoomToRange', 'fit'] as id (id)}<CommandButton id="frames.{id}" />{/each}
  {/snippet}
</Toolbar>
<div class="chart">
  <div class="scale muted" style:margin-block="{MARKS_HEIGHT}px {RULER_HEIGHT}px">
    <span style:bottom="0">0 lines</span>
    {#each budgetsOf(timing) as { name, lines } (name)}
      <span style:bottom="{(100 * lines) / timing.linesPerFrame}%">{name} {lines}</span>
    {/each}
  </div>
  <FramePlot {selection} colourOf={legend.colourOf} chosen={legend.chosen} bind:this={plot} />
  <div class="legend">
    <h3 class="caption" id={legendId}>Lines a frame, on average</h3>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (The keyboard must be able to scroll it.) -->
    <ul aria-labelledby={legendId} tabindex="0">
      {#each averagesOf(chart, range) as { series: owner, average } (owner)}
        {@const amount = inLines(average, timing)}
        <LegendEntry
          {...legend}
          {owner}
          {amount}
          detail="{amount} lines a frame on average"
          idleFill="var(--surface-hover)"
        />
      {/each}
    </ul>
  </div>
</div>

<style>
  .summary {
    display: flex;
    gap: var(--space-3);
    min-width: 0;
    margin-left: var(--space-2);
    font-variant-numeric: tabular-nums;
  }
  .none {
    flex: none;
  }
  .chart {
    display: flex;
    flex: 1;
    gap: 6px;
    min-height: 0;
    padding-top: 3px;
  }
  .scale {
    position: relative;
    width: 70px;
    font-size: 10.5px;
  }
  .scale span {
    position: absolute;
    right: 0;
    white-space: nowrap;
    translate: 0 50%;
  }
  .legend {
    --legend-row-height: 16px;
    display: flex;
    flex-direction: column;
    width: clamp(150px, 21%, 260px);
  }
  h3 {
    padding-left: var(--space-1);
  }
  ul {
    overflow: auto;
  }
</style>
