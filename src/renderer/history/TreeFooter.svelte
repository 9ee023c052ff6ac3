<!-- @component This button under the test tree names the runs that its marks compare, and opens the comparison. -->
<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import { skippedHeading } from '../../shared/comparison-text.ts';
  import { grouped } from '../../shared/format.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Difference from './Difference.svelte';
  import { useStoredRuns } from './stored-runs.svelte.ts';

  const { layout } = useWorkbench();
  const stored = useStoredRuns();
  const compared = $derived(stored.ofShown);
  const work = $derived(compared ? compared.totalWork.after - compared.totalWork.before : 0);
  const perFrame = $derived(
    compared?.game?.changes.find(({ measure }) => measure === 'workPerFrame')?.difference,
  );
  const notRun = $derived(compared?.notRun.length ?? 0);
</script>

<button
  title={stored.problem ?? 'Show the comparison'}
  data-tone={stored.isPast || stored.problem ? 'warn' : 'muted'}
  onclick={() => (layout.view = 'history')}
>
  <History size={13} />
  <span class="runs truncate">
    {#if stored.shown}
      {stored.isPast ? 'Past run' : 'Run'}
      {stored.shown.id}{compared ? ` against run ${compared.before}` : ''}
    {:else}
      {stored.problem ? 'This run was not stored' : 'History'}
    {/if}
  </span>
  {#if notRun}
    <span class="toned" data-tone="warn" title={skippedHeading(notRun)}>{grouped(notRun)} not run</span>
  {/if}
  {#if work}<span>
      <Difference value={work} isLowerBound={compared?.totalWork.isLowerBound} /> cycles
    </span>{/if}
  {#if perFrame}<span><Difference value={perFrame} /> cycles a frame</span>{/if}
</button>

<style>
  button {
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    height: var(--control-height);
    padding: 0 var(--space-3);
    border-top: 1px solid var(--border);
    color: var(--tone);
    font-size: var(--text-small);
    white-space: nowrap;
  }
  button:hover,
  button[data-tone='warn'] {
    background: var(--tone-tint);
  }
  .runs {
    flex: 1;
  }
</style>
