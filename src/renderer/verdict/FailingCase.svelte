<!-- @component Says which case of a sweep or of `interruptEverywhere` failed first, and how many failed. -->
<script lang="ts">
  import { counted } from '../../shared/format.ts';
  import type { Failure } from '../../shared/results.ts';
  import LocationLink from '../ui/LocationLink.svelte';
  import { inputText } from './values.ts';

  const { failure }: { failure: Failure } = $props();
  const { failedCases, input, interruptedAt } = $derived(failure);
</script>

{#if failedCases}
  <p data-failing-case>
    <strong>{counted(failedCases, 'case')}</strong>
    failed{#if input || interruptedAt}, {failedCases > 1 ? 'the first ' : ''}with{/if}
    {#if interruptedAt}
      the interrupt just before <LocationLink location={interruptedAt} />
    {:else if input}
      <code>{inputText(input)}</code>
    {/if}
  </p>
{/if}

<style>
  p {
    overflow-wrap: anywhere;
  }
  code {
    font-weight: 600;
  }
</style>
