<!-- @component A canvas as wide as its parent, painted again whenever what `paint` reads changes. -->
<script lang="ts">
  import { on } from 'svelte/events';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { useWorkbench } from '../state/workbench.ts';
  import { Painter } from './painter.ts';
  import type { Span } from './scale.ts';

  const { view, height, paint }: { view: Span; height: number; paint(painter: Painter): void } = $props();
  const { theme } = useWorkbench();
  let width = $state(0);
  let fontsLoaded = $state(0);

  function draw(canvas: HTMLCanvasElement): void {
    void fontsLoaded;
    const size = { width, height, ratio: devicePixelRatio.current ?? 1 };
    if (width > 0) paint(new Painter(canvas, size, view, (name) => theme.token(name)));
  }

  $effect(() => on(document.fonts, 'loadingdone', () => fontsLoaded++));
</script>

<canvas aria-hidden="true" style:height="{height}px" bind:clientWidth={width} {@attach draw}></canvas>

<style>
  canvas {
    display: block;
    width: 100%;
  }
</style>
