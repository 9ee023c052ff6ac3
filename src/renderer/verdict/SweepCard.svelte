<!-- @component Shows how many cycles a sweep's cases took, and leads to those that the debugger can open. -->
<script lang="ts">
  import { counted, printable } from '../../shared/format.ts';
  import type { SweepCase, SweepSummary } from '../../shared/script-steps.ts';
  import MomentButton from '../debugger/MomentButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import LocationLink from '../ui/LocationLink.svelte';
  import Histogram from './Histogram.svelte';
  import { inputText } from './values.ts';

  const { sweep }: { sweep: SweepSummary } = $props();
  const { debugging, script } = useWorkbench();
  const start = $derived(debugging.session?.overview.start);
  const isUniform = $derived(sweep.min.cycles === sweep.max.cycles);
  const routine = $derived(printable(sweep.routine));
</script>

{#snippet sweepCase(title: string, { input, cycles, cycle }: SweepCase)}
  {@const moment = (start ?? 0) + cycle}
  <li>
    <MomentButton
      {moment}
      onseek={() => (script.openedCase = { moment })}
      disabled={start === undefined}
      title="Debug this case"
    >
      <span class="title">{title}</span>
      <code class="truncate">{inputText(input)}</code>
      <span class="mono muted">{counted(cycles, 'cycle')}</span>
    </MomentButton>
  </li>
{/snippet}

<div class="sweep" role="group" aria-label="Sweep of {routine}">
  <div class="heading">
    <span class="truncate">
      <code>{routine}</code>
      <span class="muted">
        {counted(sweep.cases, 'case')}{isUniform && sweep.cases > 1 ? ', all as fast' : ''}
      </span>
    </span>
    {#if sweep.location}<LocationLink location={sweep.location} />{/if}
  </div>
  {#if !isUniform}<Histogram bars={sweep.histogram} />{/if}
  <ul>
    {#if sweep.firstFailure}{@render sweepCase('First failure', sweep.firstFailure)}{/if}
    {#if !isUniform}
      {@render sweepCase('Fastest', sweep.min)}
      {@render sweepCase('Slowest', sweep.max)}
    {:else}
      {@render sweepCase('First case', sweep.max)}
    {/if}
  </ul>
</div>

<style>
  .sweep {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
    padding: 6px 10px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .heading {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    justify-content: space-between;
    column-gap: var(--space-3);
  }
  .heading code {
    font-weight: 600;
  }
  li :global(button) {
    display: grid;
    grid-template-columns: 88px minmax(0, 1fr) auto;
    align-items: baseline;
    gap: var(--space-2);
    width: 100%;
  }
  .title {
    color: var(--accent);
  }
  li:hover .title {
    text-decoration: underline;
  }
</style>
