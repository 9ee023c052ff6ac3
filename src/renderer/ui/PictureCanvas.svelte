<!-- @component Draws a console picture at a given scale, or else as large as the parent allows. -->
<script lang="ts">
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import type { Picture } from '../../shared/graphics.ts';

  const { picture, label, scale }: { picture: Picture; label: string; scale?: number } = $props();
  let room = $state.raw<DOMRectReadOnly>();
  const zoom = $derived(
    scale ?? (room ? Math.min(room.width / picture.width, room.height / picture.height) : 1),
  );

  /** Enlarged by a whole number and left to the browser to shrink, pixels stay both sharp and even at any zoom. */
  const factor = $derived(Math.max(1, Math.ceil(zoom * (devicePixelRatio.current ?? 1))));

  function draw(canvas: HTMLCanvasElement): void {
    const { width, height, rgba } = picture;
    if (width === 0 || height === 0) return;
    const original = new OffscreenCanvas(width, height);
    original.getContext('2d')!.putImageData(new ImageData(new Uint8ClampedArray(rgba), width), 0, 0);
    canvas.width = width * factor;
    canvas.height = height * factor;
    const context = canvas.getContext('2d')!;
    context.imageSmoothingEnabled = false;
    context.drawImage(original, 0, 0, canvas.width, canvas.height);
  }
</script>

<div class={{ fitted: scale === undefined }} role="img" aria-label={label} bind:contentRect={room}>
  <canvas style:width="{picture.width * zoom}px" style:height="{picture.height * zoom}px" {@attach draw}
  ></canvas>
</div>

<style>
  div {
    display: inline-grid;
  }
  .fitted {
    display: grid;
    flex: 1;
    place-content: center;
    height: 100%;
    contain: size;
  }
  canvas {
    outline: 1px solid var(--border);
  }
</style>
