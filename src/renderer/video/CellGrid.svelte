<!-- @component Shows a picture as a grid of cells. The hovered or selected cell is enlarged and described. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { clamp } from '../../shared/clamp.ts';
  import type { Picture } from '../../shared/graphics.ts';
  import PictureCanvas from '../ui/PictureCanvas.svelte';
  import { cellOf } from './pictures.ts';

  /** This is the side of the enlarged cell, in CSS pixels. */
  const ZOOMED_CELL_SIZE = 48;
  const MAX_CELL_SIZE = 24;

  interface Props {
    label: string;
    picture: Picture;
    /** This is a cell's side, in the picture's pixels. */
    size: number;
    count: number;
    /** Returns a heading, followed by lines of detail. */
    describe(index: number): string[];
  }

  const { label, picture, size, count, describe }: Props = $props();
  const columns = $derived(picture.width / size);
  let room = $state(0);
  const scale = $derived(clamp(Math.floor(room / picture.width), 1, MAX_CELL_SIZE / size));
  const side = $derived(size * scale);
  let chosen = $state(0);
  let pointed = $state<number>();
  const shown = $derived(clamp(pointed ?? chosen, 0, count - 1));
  const [heading, ...details] = $derived(describe(shown));
  let outline: HTMLElement;

  function under({ currentTarget, clientX, clientY }: MouseEvent & { currentTarget: Element }): number {
    const { left, top } = currentTarget.getBoundingClientRect();
    return (
      Math.floor((clientY - top) / side) * columns +
      Math.min(columns - 1, Math.floor((clientX - left) / side))
    );
  }

  async function onkeydown(event: KeyboardEvent): Promise<void> {
    const moves: Record<string, number> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -columns,
      ArrowDown: columns,
    };
    if (!(event.key in moves)) return;
    event.preventDefault();
    const next = shown + moves[event.key];
    if (next >= 0 && next < count) [chosen, pointed] = [next, undefined];
    await tick();
    outline.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }
</script>

<div class="cells">
  <div class="scroller">
    <div bind:clientWidth={room}></div>
    <div
      class="sheet"
      style:--side="{side}px"
      role="slider"
      tabindex="0"
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={count - 1}
      aria-valuenow={shown}
      aria-valuetext={[heading, ...details].join(', ')}
      onpointermove={(event) => (pointed = under(event))}
      onpointerleave={() => (pointed = undefined)}
      onclick={(event) => (chosen = under(event))}
      {onkeydown}
    >
      <PictureCanvas {picture} {scale} {label} />
      <div
        class="outline"
        style:left="{(shown % columns) * side}px"
        style:top="{Math.floor(shown / columns) * side}px"
        bind:this={outline}
      ></div>
    </div>
  </div>
  <div class="details">
    <PictureCanvas
      picture={cellOf(picture, shown, size)}
      scale={ZOOMED_CELL_SIZE / size}
      label="{heading}, enlarged"
    />
    <div>
      <strong>{heading}</strong>
      {#each details as detail (detail)}<p class="mono muted">{detail}</p>{/each}
    </div>
  </div>
</div>

<style>
  .cells {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .scroller {
    flex: 1;
    min-width: 0;
    padding: var(--space-2);
    overflow: auto;
    scrollbar-gutter: stable;
  }
  .sheet {
    position: relative;
    display: flex;
    width: fit-content;
    outline-offset: 1px;
    cursor: crosshair;
  }
  .sheet::before {
    position: absolute;
    inset: 0;
    background:
      linear-gradient(#8883 1px, transparent 0) 0 0 / var(--side) var(--side),
      linear-gradient(90deg, #8883 1px, transparent 0) 0 0 / var(--side) var(--side);
    content: '';
  }
  /* The outline is black and white in both themes, to stand out on any picture. */
  .outline {
    position: absolute;
    width: var(--side);
    aspect-ratio: 1;
    box-shadow:
      0 0 0 1px #fff,
      0 0 0 2px #000;
  }
  .details {
    display: flex;
    flex: none;
    align-items: start;
    gap: var(--space-3);
    width: 220px;
    padding: var(--space-2) var(--space-3);
    overflow: auto;
    border-left: 1px solid var(--border);
  }
</style>
