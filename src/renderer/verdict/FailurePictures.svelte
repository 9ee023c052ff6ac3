<!-- @component What a graphics assertion expected, what it found, and where they differ. -->
<script lang="ts">
  import type { FailurePictures } from '../../shared/results.ts';
  import PictureCanvas from '../ui/PictureCanvas.svelte';

  /** In CSS pixels. Small pictures grow by a whole number to about the first, and none shrinks below the second. */
  const LARGEST_SIDE = 256;
  const NARROWEST = 96;
  const GAP = 8;

  const { pictures }: { pictures: FailurePictures } = $props();
  let room = $state(0);
  const shown = $derived(
    [
      { caption: 'Expected', picture: pictures.expected },
      { caption: 'Actual', picture: pictures.actual },
      { caption: 'Difference', picture: pictures.difference },
    ].flatMap(({ caption, picture }) => (picture ? [{ caption, picture }] : [])),
  );
  const scale = $derived.by(() => {
    const width = Math.max(...shown.map(({ picture }) => picture.width));
    const column = Math.max(NARROWEST, (room - GAP * (shown.length - 1)) / shown.length - 1);
    const fitted = Math.min(
      column / width,
      Math.max(2, LARGEST_SIDE / Math.max(width, pictures.actual.height)),
    );
    return fitted >= 2 ? Math.floor(fitted) : fitted;
  });
</script>

<div class="pictures" style:gap="{GAP}px" bind:clientWidth={room}>
  {#each shown as { caption, picture } (caption)}
    <figure>
      <figcaption class="muted">{caption}</figcaption>
      <PictureCanvas {picture} {scale} label="{caption} picture" />
    </figure>
  {/each}
</div>

<style>
  .pictures {
    display: flex;
    flex-wrap: wrap;
  }
  figure {
    display: grid;
    gap: var(--space-1);
    align-content: start;
    margin: 0;
  }
</style>
