<script lang="ts">
  import type { VideoInspection } from '../../shared/graphics.ts';
  import PanelState from '../ui/PanelState.svelte';
  import PictureCanvas from '../ui/PictureCanvas.svelte';

  /** Previews are limited to this height in CSS pixels, since a Neo Geo sprite can be 512 lines tall. */
  const MAX_PREVIEW_HEIGHT = 64;

  const { video }: { video: VideoInspection } = $props();
</script>

{#if video.sprites.length > 0}
  <ul aria-label="Sprites">
    {#each video.sprites as { index, x, y, tile, attributes, picture } (index)}
      <li>
        <div class="picture">
          <PictureCanvas
            {picture}
            scale={Math.min(32 / Math.max(8, picture.width), MAX_PREVIEW_HEIGHT / picture.height)}
            label="Sprite {index}"
          />
        </div>
        <div>
          <strong>Sprite {index}</strong>
          <p class="mono">x {x}, y {y}</p>
          <p class="muted">{[`tile ${tile}`, ...attributes].join(', ')}</p>
        </div>
      </li>
    {/each}
  </ul>
{:else}
  <PanelState title="No sprites at this moment" hint="Move along the timeline to after they are set up." />
{/if}

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3);
  }
  li {
    display: flex;
    align-items: start;
    gap: var(--space-2);
    font-size: var(--text-small);
    line-height: 1.3;
  }
  .mono {
    font-size: inherit;
  }
  /* A chequerboard shows where the sprite is transparent. */
  .picture {
    display: flex;
    margin-top: 2px;
    background: repeating-conic-gradient(var(--border-strong) 0 25%, var(--surface-hover) 0 50%) 0 0 / 8px 8px;
  }
</style>
