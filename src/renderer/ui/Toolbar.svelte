<!-- @component A bar of controls across the top of a panel. An `<h2>` in it is its title, and an `<hr />` divides them. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, children, end }: { label: string; children: Snippet; end?: Snippet } = $props();
</script>

<div class="toolbar" role="group" aria-label={label}>
  {@render children()}
  {#if end}<div class="end">{@render end()}</div>{/if}
</div>

<style>
  .toolbar,
  .end {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-1);
  }
  .toolbar {
    height: var(--bar-height);
    padding: 0 var(--space-2);
    border-bottom: 1px solid var(--border);
    background: var(--surface-chrome);
  }
  .toolbar :global(h2) {
    padding: 0 var(--space-1);
    font-weight: 500;
    white-space: nowrap;
  }
  .toolbar :global(:is(select, input[type='search'])) {
    height: 24px;
    border-color: var(--border);
  }
  .toolbar :global(hr) {
    height: 16px;
    margin: 0 var(--space-1);
    border: 0;
    border-left: 1px solid var(--border-strong);
  }
  .end {
    margin-left: auto;
  }
</style>
