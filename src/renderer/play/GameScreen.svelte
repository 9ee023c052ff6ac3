<!-- @component The console's picture, as large as the parent allows. It is cheap enough to draw on every frame. -->
<script lang="ts">
  import type { Picture } from '../../shared/graphics.ts';

  const { picture }: { picture: Picture } = $props();
  let room = $state.raw<DOMRectReadOnly>();
  const width = $derived(picture.width);
  const height = $derived(picture.height);
  const fit = $derived(room ? Math.min(room.width / width, room.height / height) : 1);
  /** A whole number of the display's pixels for each of the console's keeps scrolling from shimmering. */
  const zoom = $derived(fit < 1 ? fit : Math.floor(fit * devicePixelRatio) / devicePixelRatio);

  function draw(canvas: HTMLCanvasElement): void {
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const { buffer, byteOffset, length } = picture.rgba;
    const pixels = new Uint8ClampedArray(buffer as ArrayBuffer, byteOffset, length);
    canvas.getContext('2d', { alpha: false })!.putImageData(new ImageData(pixels, width), 0, 0);
  }
</script>

<div bind:contentRect={room}>
  <canvas style:width="{width * zoom}px" style:height="{height * zoom}px" {@attach draw}></canvas>
</div>

<style>
  div {
    display: grid;
    flex: 1;
    place-content: center;
    contain: size;
  }
  canvas {
    outline: 1px solid var(--border-strong);
    image-rendering: pixelated;
  }
</style>
