<!-- @component This mark in a row of the test tree shows how the test differs from the run that it is compared with. -->
<script lang="ts">
  import Difference from './Difference.svelte';
  import { useStoredRuns } from './stored-runs.svelte.ts';

  const { index }: { index: number } = $props();
  const stored = useStoredRuns();
  const change = $derived(stored.changeOf(index));
  const since = $derived(`since run ${stored.ofShown?.before}`);
</script>

{#if change?.work}
  <span class="mono" title="Cycles of work {since}">
    <Difference value={change.work} isLowerBound={change.workIsLowerBound} />
  </span>
{:else if change && !change.before}
  <span class="toned" data-tone="accent" title="Added {since}">new</span>
{:else if change?.change === 'newlyFailing'}
  <span class="toned" data-tone="fail" title="Newly failing {since}">broke</span>
{:else if change?.change === 'fixed'}
  <span class="toned" data-tone="pass" title="Fixed {since}">fixed</span>
{/if}

<style>
  span {
    font-size: var(--text-small);
    font-weight: 600;
  }
</style>
