<!-- @component The frame chart with its summary, its controls, its scale and its legend. -->
<script lang="ts">
  import { counted, grouped } from '../../shared/format.ts';
  import { cyclesPerFrame } from '../../shared/systems.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import type { PanelProps } from '../profile/chosen.ts';
  import LegendEntry from '../profile/LegendEntry.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Toolbar from '../ui/Toolbar.svelte';
  import { chartCommands } from './chart-commands.ts';
  import type { FrameSelection } from './frame-selection.svelte.ts';
  import FramePlot from './FramePlot.svelte';
  import { describeRange, describeSpread, inLines } from './load-text.ts';
  import { budgetsOf, MARKS_HEIGHT, RULER_HEIGHT } from './paint-chart.ts';
  import StatusMark from './StatusMark.svelte';

  const { selection, ...legend }: Omit<PanelProps, 'profile'> & { selection: FrameSelection } = $props();
  const { commands } = useWorkbench();
  const { chart, range, summary } = $derived(selection);
  const { timing } = $derived(chart);
  let plot: ReturnType<typeof FramePlot>;

  function averageOf(work: number[]): number {
    const selected = range ? work.slice(range.from - chart.first, range.to - chart.first + 1) : work;
    return selected.reduce((sum, cycles) => sum + cycles, 0) / selected.length;
  }

  /** The legend is in the order of the stack, from the top. */
  const entries = $derived([
    { owner: null, average: cyclesPerFrame(timing) - averageOf(chart.work) },
    ...chart.series.map((series) => ({ owner: series, average: averageOf(series.work) })).reverse(),
  ]);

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
    {#each [...budgetsOf(timing), { name: 'Lines', lines: 0 }] as { name, lines } (name)}
      <span style:bottom="{(100 * lines) / timing.linesPerFrame}%">{name} {lines}</span>
    {/each}
  </div>
  <FramePlot {selection} chosen={legend.chosen} bind:this={plot} />
  <ul aria-label="Average scanlines a frame">
    {#each entries as { owner, average } (owner)}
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
    width: 66px;
    font-size: 10.5px;
  }
  .scale span {
    position: absolute;
    right: 0;
    white-space: nowrap;
    translate: 0 50%;
  }
  ul {
    --legend-row-height: 16px;
    width: clamp(150px, 21%, 260px);
    overflow: auto;
  }
</style>
