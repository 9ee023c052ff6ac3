<!-- @component Fades what is left on show of the last test while the next one loads. It adds no box of its own. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { when, children }: { when: boolean; children: Snippet } = $props();
</script>

<div aria-busy={when}>{@render children()}</div>

<style>
  div {
    display: contents;
  }
  /* Most answers come sooner than this, and then nothing flashes. */
  [aria-busy='true'] > :global(*) {
    opacity: 0.35;
    transition: opacity 0.15s 0.2s;
  }
</style>
