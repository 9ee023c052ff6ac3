<script lang="ts">
  import { hex } from '../../shared/format.ts';
  import type { VideoInspection } from '../../shared/graphics.ts';
  import CellGrid from './CellGrid.svelte';

  const { video }: { video: VideoInspection } = $props();
  const { picture, columns, cells } = $derived(video.tilemap);

  function describe(index: number): string[] {
    const { address, tile, attributes } = cells[index];
    return [
      `Column ${index % columns}, row ${Math.floor(index / columns)}`,
      `tile ${tile}`,
      `at ${hex(address, 16)}`,
      ...attributes,
    ];
  }
</script>

<CellGrid label="Tilemap cell" {picture} size={picture.width / columns} count={cells.length} {describe} />
