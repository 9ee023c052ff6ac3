<!-- @component Holds the frame chart of a game, or says why there is none. -->
<script lang="ts">
  import type { PanelProps } from '../profile/chosen.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Loaded from '../ui/Loaded.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import FrameChart from './FrameChart.svelte';

  const legend: Omit<PanelProps, 'profile'> = $props();
  const { profiling } = useWorkbench();
</script>

<section class="fill" aria-label="Frame chart">
  <Loaded resource={profiling.frames.chart} what="the frame chart">
    {#snippet children(selection)}
      {#if selection}
        <FrameChart {selection} {...legend} />
      {:else}
        <PanelState
          title="No whole frame to chart"
          hint="A frame’s work is measured from one VBlank to the next. Run the program for more frames."
        />
      {/if}
    {/snippet}
  </Loaded>
</section>
