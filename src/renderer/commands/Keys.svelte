<script lang="ts">
  import { keyCaps } from './keys.ts';

  const { binding }: { binding: string } = $props();
</script>

<span class="keys">
  {#each keyCaps(binding) as cap (cap)}<kbd>{cap}</kbd>{/each}
</span>

<style>
  .keys {
    display: inline-flex;
    gap: 3px;
  }
  kbd {
    min-width: 19px;
    padding: 0 5px;
    border: 1px solid var(--border-strong);
    border-radius: 4px;
    color: var(--text-muted);
    font: var(--text-small) / 17px var(--font-ui);
    text-align: center;
  }
</style>
