<script lang="ts">
  import LoaderCircle from '@lucide/svelte/icons/loader-circle';
  import { runCaveats } from '../../shared/verdicts.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import { SYSTEM_NAMES } from '../ui/system-names.ts';
  import { duration, runSummary } from './run-summary.ts';

  const { runs, suite } = useWorkbench();
  const summary = $derived(runs.latest && runSummary(runs.latest));
  const outcome = $derived(runs.latest?.outcome);
  const caveats = $derived(runCaveats(runs.latest?.result?.tests ?? []));
</script>

<footer>
  <span class="summary toned" role="status" aria-busy={runs.busy} data-tone={summary?.tone}>
    {#if runs.busy}<LoaderCircle size={12} class="spinning" />{/if}
    {summary?.text}
  </span>
  {#each caveats as caveat (caveat)}
    <span class="toned" role="note" data-tone="warn">{caveat}</span>
  {/each}
  {#if outcome?.status === 'finished'}
    <span>Built in {duration(outcome.buildMilliseconds)}, ran in {duration(outcome.runMilliseconds)}</span>
  {/if}
  <span class="path truncate">{suite.current?.path}</span>
  {#if runs.shown?.result}<span>{SYSTEM_NAMES[runs.shown.result.system]}</span>{/if}
</footer>

<style>
  footer,
  .summary {
    display: flex;
    flex: none;
    align-items: center;
  }
  footer {
    gap: var(--space-4);
    height: var(--row-height);
    padding: 0 var(--space-3);
    border-top: 1px solid var(--border);
    background: var(--surface-chrome);
    color: var(--text-muted);
    font-size: var(--text-small);
    white-space: nowrap;
  }
  .summary {
    gap: 6px;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
  }
  .path {
    margin-left: auto;
  }
</style>
