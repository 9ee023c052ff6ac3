<!-- @component Shows a sentence in which code stands between backticks. -->
<script lang="ts">
  import { printable } from '../../shared/format.ts';

  const { text }: { text: string } = $props();
  const parts = $derived(printable(text).split(/`([^`]*)`/));
</script>

{#each parts as part, index (index)}{#if index % 2 === 1}<code>{part}</code>{:else}{part}{/if}{/each}

<style>
  code {
    color: var(--text);
    font-size: inherit;
  }
</style>
