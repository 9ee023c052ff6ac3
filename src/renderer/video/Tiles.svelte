<script lang="ts">
  import { hex } from '../../shared/format.ts';
  import type { VideoInspection } from '../../shared/graphics.ts';
  import PanelState from '../ui/PanelState.svelte';
  import CellGrid from './CellGrid.svelte';

  const { video }: { video: VideoInspection } = $props();
  const { picture, tileSize, count } = $derived(video.tiles);
</script>

{#if count > 0}
  <CellGrid
    label="Tile"
    {picture}
    size={tileSize}
    {count}
    describe={(index) => [`Tile ${index}`, hex(index, 12)]}
  />
{:else}
  <PanelState title="No tiles" hint="This program has no tile graphics." />
{/if}
