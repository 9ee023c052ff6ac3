<script lang="ts">
  import { hex } from '../../shared/format.ts';
  import type { VideoInspection } from '../../shared/graphics.ts';
  import CellGrid from './CellGrid.svelte';
  import { COLOURS_PER_PALETTE, paletteSheet } from './pictures.ts';

  const { video }: { video: VideoInspection } = $props();
  const { palette } = $derived(video);

  function describe(index: number): string[] {
    const { raw, rgb } = palette[index];
    return [
      `Palette ${Math.floor(index / COLOURS_PER_PALETTE)}, colour ${index % COLOURS_PER_PALETTE}`,
      `stored ${hex(raw, raw > 0xff ? 16 : 8)}`,
      `#${hex(rgb, 24).slice(1)}`,
    ];
  }
</script>

<CellGrid label="Colour" picture={paletteSheet(palette)} size={1} count={palette.length} {describe} />
