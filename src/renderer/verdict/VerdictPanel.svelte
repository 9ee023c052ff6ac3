<script lang="ts">
  import { printable } from '../../shared/format.ts';
  import { hasRun } from '../../shared/results.ts';
  import { canHaveSuspects } from '../../shared/run-suspects.ts';
  import { unreachedReason } from '../../shared/verdicts.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import SuspectList from '../suspects/SuspectList.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import StatusIcon from '../ui/StatusIcon.svelte';
  import Costs from './Costs.svelte';
  import FailureCard from './FailureCard.svelte';
  import SweepCard from './SweepCard.svelte';
  import WarningCard from './WarningCard.svelte';

  const { runs, selection } = useWorkbench();
</script>

{#if selection.test}
  {@const { title, result } = selection.test}
  <div class="verdict">
    <div class="title">
      <StatusIcon status={result?.status} size={16} />
      <div>
        <h3>{printable(title.name)}</h3>
        <p class="muted">{printable(title.describe)}</p>
      </div>
    </div>
    {#if !result}
      <p class="muted">
        {runs.busy
          ? 'Waiting for its turn.'
          : 'The run stopped before this test. Run again to get its verdict.'}
      </p>
    {:else if result.status === 'skipped'}
      <p class="muted">{result.unreached ? unreachedReason(result) : 'This test was skipped.'}</p>
    {:else}
      {#if result.failure}<FailureCard failure={result.failure} />{/if}
      {#if canHaveSuspects(result)}<SuspectList />{/if}
      {#each result.sweeps ?? [] as sweep (sweep)}<SweepCard {sweep} />{/each}
      {#each result.warnings as warning (warning)}
        <WarningCard {warning} />
      {/each}
      {#if result.noAssertion}
        <p class="muted">This test has no assertion, so it shows only that its code runs to the end.</p>
      {/if}
      {#if result.only}
        <p class="muted">It is marked with <code>it.only</code>, so every unmarked test is skipped.</p>
      {/if}
      {#if hasRun(result)}<Costs {result} />{/if}
    {/if}
  </div>
{:else if runs.busy}
  <PanelState kind="loading" title="Running" hint="The first failure will appear here." />
{:else}
  <PanelState title="No test selected" hint="Choose a test on the left to see its result." />
{/if}

<style>
  .verdict {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 6px var(--space-3) var(--space-3);
  }
  .verdict :global(.table) {
    --row-height: 18px;
  }
  .verdict :global(.table :is(th, td)) {
    position: static;
    padding-block: 0;
  }
  .title {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    column-gap: var(--space-2);
    overflow-wrap: anywhere;
  }
  .title :global(svg) {
    margin-top: 2px;
  }
  h3 {
    font-size: 14px;
    font-weight: 600;
  }
  .title div {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    column-gap: var(--space-2);
  }
</style>
