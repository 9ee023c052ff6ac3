<!-- @component Shows the counts of verdicts and warnings over a progress bar. Clicking a count filters the list. -->
<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { grouped } from '../../shared/format.ts';
  import type { Run } from '../state/run.svelte.ts';
  import StatusIcon, { STATUS_LOOKS } from '../ui/StatusIcon.svelte';
  import { isOfKind, type TestKind } from './rows.ts';

  const STATUSES = ['failed', 'passed', 'skipped'] as const;

  let { run, status = $bindable() }: { run: Run; status: TestKind | null } = $props();
  const counts = $derived({
    ...run.counts,
    warned: run.results.filter((result) => isOfKind(result, 'warned')).length,
  });
  const offered = $derived(
    ([...STATUSES, 'warned'] as const).filter((each) => counts[each] > 0 || each === status),
  );
</script>

<div class="counts" role="group" aria-label="Show only">
  {#each offered as each (each)}
    <button
      aria-pressed={status === each}
      aria-label="{grouped(counts[each])} {each}"
      title="Show only {each === 'warned' ? 'tests with hardware warnings' : `${each} tests`}"
      onclick={() => (status = status === each ? null : each)}
    >
      {#if each === 'warned'}<TriangleAlert size={13} color="var(--warn)" />{:else}<StatusIcon
          status={each}
          size={13}
        />{/if}
      <strong>{grouped(counts[each])}</strong>
      <span class="word muted">{each}</span>
    </button>
  {/each}
  <span class="unit muted">cycles</span>
</div>
<div class="shares">
  {#each STATUSES as each (each)}
    <span data-tone={STATUS_LOOKS[each].tone} style:width="{(100 * run.counts[each]) / run.titles.length}%"
    ></span>
  {/each}
</div>

<style>
  .counts,
  button {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-1);
  }
  .counts {
    height: 30px;
    padding: 0 var(--space-3) 0 var(--space-1);
    container-type: inline-size;
    font-size: var(--text-small);
    font-variant-numeric: tabular-nums;
  }
  button {
    height: 24px;
    padding: 0 6px;
    border: 1px solid transparent;
    border-radius: var(--radius);
  }
  button:hover {
    background: var(--surface-hover);
  }
  button[aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--surface-selected);
  }
  .unit {
    margin-left: auto;
  }
  @container (width < 340px) {
    .counts:has(button:nth-of-type(3)) .word {
      display: none;
    }
  }
  @container (width < 240px) {
    .word {
      display: none;
    }
  }
  .shares {
    display: flex;
    flex: none;
    height: 2px;
    background: var(--border);
  }
  .shares span {
    background: var(--tone);
  }
</style>
