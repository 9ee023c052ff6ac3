<script lang="ts">
  import type { Picture } from '../../shared/graphics.ts';
  import Stale from '../debugger/Stale.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import PictureCanvas from '../ui/PictureCanvas.svelte';
  import type { Resource } from '../ui/resource.svelte.ts';

  const { screen, isStale, when }: { screen: Resource<Picture>; isStale: boolean; when: string } = $props();

  function isBlank({ rgba }: Picture): boolean {
    return rgba.every((value, index) => value === rgba[index % 4]);
  }
</script>

<figure>
  <Stale when={isStale}>
    <Loaded resource={screen} what="the screen">
      {#snippet children(picture)}
        <div class="picture" style:aspect-ratio={picture.width / picture.height}>
          <PictureCanvas {picture} label="The console’s screen at {when}" />
        </div>
        <figcaption class="muted">
          <span class="caption">At {when}</span>
          {#if isBlank(picture)}<p>Blank: the display is off, or shows one colour.</p>{/if}
        </figcaption>
      {/snippet}
    </Loaded>
  </Stale>
</figure>

<style>
  figure {
    display: flex;
    flex: 1;
    gap: var(--space-2);
    min-width: 0;
    margin: 0;
  }
  .picture {
    display: flex;
    min-width: 0;
    height: 100%;
  }
  figcaption {
    flex: 1 0 84px;
    font-size: var(--text-small);
  }
</style>
