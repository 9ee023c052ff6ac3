<!-- @component Shows what a graphics assertion expected, what it found, and where they differ. -->
<script lang="ts">
  import type { FailurePictures } from '../../shared/results.ts';
  import PictureCanvas from '../ui/PictureCanvas.svelte';

  /** The length is in CSS pixels. */
  const MAX_SIDE_LENGTH = 256;
  const GAP = 8;
  const MIN_SCALE = 0.5;

  const { pictures }: { pictures: FailurePictures } = $props();
  let room = $state(0);
  const shown = $derived(
    [
      { caption: 'Expected', picture: pictures.expected },
      { caption: 'Actual', picture: pictures.actual },
      { caption: 'Difference', picture: pictures.difference },
    ].flatMap(({ caption, picture }) => (picture ? [{ caption, picture }] : [])),
  );
  /** The scale fits all pictures side by side at a whole-number zoom, or else the first two, or else one. */
  const scale = $derived.by(() => {
    const width = Math.max(...shown.map(({ picture }) => picture.width));
    const column = (room - GAP * (shown.length - 1)) / shown.length;
    if (column < width) {
      const paired = Math.floor((room - GAP) / 2) / width;
      return Math.min(1, pictures.expected && paired >= MIN_SCALE ? paired : room / width);
    }
    const largest = Math.max(2, MAX_SIDE_LENGTH / Math.max(width, pictures.actual.height));
    return Math.floor(Math.min(column / width, largest));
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
