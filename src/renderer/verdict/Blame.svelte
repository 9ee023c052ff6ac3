<!-- @component Lists the instructions that produced the failing value. -->
<script lang="ts">
  import type { Diagnosis } from '../../shared/debug.ts';
  import { describeCulprits } from '../../shared/culprit-text.ts';
  import ExecutionLink from '../debugger/ExecutionLink.svelte';

  const { diagnosis, addressBits }: { diagnosis: Diagnosis; addressBits: number } = $props();
  const descriptions = $derived(
    describeCulprits(diagnosis, addressBits).flatMap(([description, by]) =>
      by ? [{ description, by }] : [],
    ),
  );
</script>

{#if descriptions.length > 0}
  <ul class="blame" aria-label="Instructions to blame">
    {#each descriptions as { description, by } (description)}
      <li><ExecutionLink execution={by} /> <span class="muted">{description}</span></li>
    {/each}
  </ul>
{:else if diagnosis.wrongValue}
  <p class="blame">Nothing in this test wrote it: it had that value when the test began.</p>
{/if}

<style>
  .blame {
    margin-top: 2px;
    padding-top: 6px;
    border-top: 1px solid color-mix(in srgb, var(--tone) 22%, transparent);
  }
  li {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    column-gap: 6px;
    line-height: 1.3;
  }
  li span,
  li :global(.execution .mono) {
    font-size: var(--text-small);
  }
  li + li {
    margin-top: var(--space-1);
  }
</style>
