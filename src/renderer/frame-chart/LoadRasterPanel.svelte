<!-- @component Shows the raster of the frame that is selected in the chart, from its VBlank to the next. -->
<script lang="ts">
  import { loadStart } from '../../shared/frame-load.ts';
  import type { PanelProps } from '../profile/chosen.ts';
  import { debugCall } from '../profile/debug-call.ts';
  import FramePicker from '../profile/FramePicker.svelte';
  import Raster from '../profile/Raster.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Loaded from '../ui/Loaded.svelte';
  import { pacedResource } from '../ui/paced-resource.svelte.ts';
  import PanelState from '../ui/PanelState.svelte';
  import Toolbar from '../ui/Toolbar.svelte';

  const panel: PanelProps = $props();
  const workbench = useWorkbench();
  const { connection, profiling } = workbench;
  const { selection } = $derived(profiling.frames);

  const raster = pacedResource(
    () => {
      if (!selection) return null;
      return connection.call('profile.raster', {
        run: selection.run,
        frame: selection.frame,
        fromVblank: true,
      });
    },
    () => selection,
  );
</script>

<section class="fill" aria-label="Scanlines">
  <Toolbar label="Frame picker">
    {#if selection}
      <FramePicker
        frame={selection.frame}
        first={selection.chart.first}
        last={selection.last}
        onpick={(frame) => selection.selectFrame(frame)}
      />
    {:else}
      <h2>Scanlines</h2>
    {/if}
  </Toolbar>
  {#if selection}
    {@const { timing } = selection.chart}
    <Loaded resource={raster} what="the frame">
      {#snippet children(shown)}
        <Raster
          {...panel}
          raster={shown}
          topLine={timing.activeLines}
          onpick={(cycle) => debugCall(workbench, { moment: loadStart(shown.frame, timing) + cycle })}
        />
      {/snippet}
    </Loaded>
  {:else if profiling.frames.chart.loading}
    <PanelState kind="loading" title="Loading the frames" />
  {:else}
    <PanelState title="No frame to show" hint="The frame that you select in the chart appears here." />
  {/if}
</section>
