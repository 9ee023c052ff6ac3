<!-- @component Loads the call tree of the profile's scope, and shows it as a flame graph. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Loaded from '../ui/Loaded.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import { resource } from '../ui/resource.svelte.ts';
  import FlameGraph from './FlameGraph.svelte';

  const graph: Omit<ComponentProps<typeof FlameGraph>, 'roots'> = $props();
  const { connection, profiling } = useWorkbench();
  const tree = resource(() => profiling.scope && connection.call('profile.callTree', profiling.scope));
</script>

<Loaded resource={tree} what="the call tree">
  {#snippet children(roots)}
    {#if roots.some(({ totalWork }) => totalWork > 0)}
      <FlameGraph {...graph} {roots} />
    {:else}
      <PanelState title="No work was done" hint="Choose other frames, or another test." />
    {/if}
  {/snippet}
</Loaded>
