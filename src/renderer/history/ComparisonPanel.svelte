<script lang="ts">
  import Equal from '@lucide/svelte/icons/equal';
  import GitCompareArrows from '@lucide/svelte/icons/git-compare-arrows';
  import { totalChange } from '../../shared/comparison-text.ts';
  import type { Comparison } from '../../shared/comparison.ts';
  import { printable } from '../../shared/format.ts';
  import { runName, runTime } from '../../shared/run-titles.ts';
  import Loaded from '../ui/Loaded.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import type { Tone } from '../ui/tone.ts';
  import ChangeTable from './ChangeTable.svelte';
  import type { Focus } from './focus.ts';
  import GameTable from './GameTable.svelte';
  import { useStoredRuns } from './stored-runs.svelte.ts';

  const { focus, onfocus }: { focus: Focus; onfocus(focus: Focus): void } = $props();
  const stored = useStoredRuns();
  const others = $derived(stored.runs.filter((run) => run !== stored.after));

  /** A saving is no good news while it comes with a new failure, or with tests that did not run. */
  function toneOf({ totalWork: { before, after }, tests, notRun, game }: Comparison): Tone {
    if (game) return 'muted';
    if (after > before) return 'fail';
    if (notRun.length > 0) return 'warn';
    return after < before && !tests.some(({ change }) => change === 'newlyFailing') ? 'pass' : 'muted';
  }
</script>

<section class="fill" aria-label="Comparison">
  <Toolbar label="Runs to compare">
    <h2>Run {stored.after?.id} <span class="muted">compared with</span></h2>
    <select aria-label="Compare with" disabled={others.length === 0} bind:value={stored.reference}>
      <option value="previous">the previous run{stored.previous ? ` (${stored.previous.id})` : ''}</option>
      {#if stored.baseline}<option value="baseline">the baseline ({stored.baseline.id})</option>{/if}
      {#each others as run (run.id)}
        <option value={run.id}>{printable(runName(run))}, {runTime(run.time)}</option>
      {/each}
    </select>
  </Toolbar>
  {#if stored.problem}<p class="note" data-tone="warn">{stored.problem}</p>{/if}
  {#if stored.before}
    <Loaded resource={stored.compared} what="the comparison">
      {#snippet children(compared)}
        {#each compared.notes as note (note)}<p class="note" data-tone="warn">{note}</p>{/each}
        <p class="note" data-tone={toneOf(compared)}>
          {totalChange(compared)}
        </p>
        {#if compared.game}<GameTable
            game={compared.game}
            before={compared.before}
            after={compared.after}
          />{/if}
        {#if [compared.tests, compared.routines, compared.notRun, compared.unmeasured].some(({ length }) => length > 0)}
          <ChangeTable {compared} {focus} {onfocus} />
        {:else if !compared.game}
          <PanelState
            icon={Equal}
            title="No verdict or figure changed"
            hint="Edit a routine and run again, or choose another run above."
          />
        {/if}
      {/snippet}
    </Loaded>
  {:else}
    <PanelState
      icon={GitCompareArrows}
      title="No earlier run to compare with"
      hint="Edit a routine and run again. What it saved, or cost, appears here."
    />
  {/if}
</section>

<style>
  section select {
    max-width: 300px;
    padding: 0 var(--space-1);
    field-sizing: content;
    text-overflow: ellipsis;
  }
  .note {
    padding: 6px var(--space-3);
    border-bottom: 1px solid var(--border);
    background: var(--tone-tint);
    overflow-wrap: anywhere;
  }
  .note[data-tone='muted'] {
    background: none;
  }
</style>
