<!-- @component Lays out names beside their values. Give it `<dt>` and `<dd>` elements in turn. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { children }: { children: Snippet } = $props();
</script>

<dl>{@render children()}</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: baseline;
    gap: 1px var(--space-3);
    padding: 0 var(--space-2);
  }
  dl :global(dt) {
    color: var(--text-muted);
  }
</style>
