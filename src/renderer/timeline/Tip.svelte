<!-- @component Shows a tooltip below a point of the window, on whichever side has room. -->
<script lang="ts">
  import { innerWidth } from 'svelte/reactivity/window';
  import { clamp } from '../../shared/clamp.ts';
  import { printable } from '../../shared/format.ts';

  const { x, y, lines, note }: { x: number; y: number; lines: string[]; note: string } = $props();
  let width = $state(0);
  const left = $derived(clamp(x - width / 2, 4, (innerWidth.current ?? 0) - width - 4));
</script>

<div
  class="tip"
  role="tooltip"
  aria-label="Under the pointer"
  style:left="{left}px"
  style:top="{y + 4}px"
  bind:offsetWidth={width}
>
  {#each lines as line, index (index)}<p>{printable(line)}</p>{/each}
  <p class="muted">{note}</p>
</div>

<style>
  .tip {
    position: fixed;
    z-index: 20;
    width: max-content;
    max-width: 460px;
    padding: 3px var(--space-2);
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    font-size: var(--text-small);
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
    pointer-events: none;
  }
</style>
