<!-- @component This chart draws work run by run. Hovering shows a run's figure, and a click selects that run. -->
<script lang="ts">
  import UPlot from 'uplot';
  import 'uplot/dist/uPlot.min.css';
  import { untrack } from 'svelte';
  import { counted, grouped, hundredths, printable } from '../../shared/format.ts';
  import type { TrendPoint } from '../../shared/history.ts';
  import { runName } from '../../shared/run-titles.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import { plottedCycles, trendData, trendOptions } from './trend-plot.ts';

  interface Props {
    /** The points are oldest first. */
    points: TrendPoint[];
    title: string;
    /** The id of the run to mark. */
    current?: number;
    onpick(run: number): void;
  }

  const { points, title, current, onpick }: Props = $props();
  const { theme } = useWorkbench();
  let bounds = $state.raw<DOMRectReadOnly>();
  let hovered = $state.raw<TrendPoint>();
  const readout = $derived(hovered ?? points.find(({ run }) => run === current) ?? points.at(-1)!);
  const description = $derived(
    `${title} over ${counted(points.length, 'run')}, from ${grouped(hundredths(plottedCycles(points[0])))} ` +
      `to ${counted(hundredths(plottedCycles(points.at(-1)!)), 'cycle')}`,
  );

  function draw(element: HTMLElement): () => void {
    const size = (): { width: number; height: number } => ({
      width: bounds?.width ?? 0,
      height: bounds?.height ?? 0,
    });
    const options = trendOptions(points, theme, (point) => (hovered = point));
    const chart = new UPlot(
      { ...options, ...untrack(size) },
      untrack(() => trendData(points, current)),
      element,
    );
    chart.over.addEventListener('click', () => hovered && onpick(hovered.run));
    $effect(() => chart.setSize(size()));
    $effect(() => chart.setData(trendData(points, current)));
    return () => {
      chart.destroy();
      hovered = undefined;
    };
  }
</script>

<p>
  <span class="muted truncate">{printable(runName({ id: readout.run, label: readout.label }))}</span>
  {#if readout.failed}<span class="toned" data-tone="fail">failed after</span>{/if}
  <span class="mono">{counted(hundredths(plottedCycles(readout)), 'cycle')}</span>
  {#if readout.work === null}
    <span class="muted">waiting included</span>
  {:else if readout.idleCycles}
    <span class="muted">and {grouped(readout.idleCycles)} idle</span>
  {/if}
</p>
<div role="img" aria-label={description} bind:contentRect={bounds} {@attach draw}></div>

<style>
  p {
    display: flex;
    align-items: baseline;
    gap: var(--space-2);
    padding: 6px var(--space-3) 0;
    white-space: nowrap;
  }
  .truncate {
    flex: 1;
  }
  .truncate::first-letter {
    text-transform: uppercase;
  }
  div {
    flex: 1;
    contain: strict;
  }
  div :global(.u-over) {
    cursor: pointer;
  }
  div :global(.u-hz .u-cursor-x) {
    border-color: var(--border-strong);
  }
</style>
