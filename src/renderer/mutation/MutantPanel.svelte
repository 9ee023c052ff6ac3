<!-- @component Shows what the selected mutant changes, and which tests ran its code. -->
<script lang="ts">
  import { counted } from '../../shared/format.ts';
  import type { Mutant } from '../../shared/mutation.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import PanelState from '../ui/PanelState.svelte';
  import TestLinks from '../ui/TestLinks.svelte';
  import Toolbar from '../ui/Toolbar.svelte';

  const { mutations } = useWorkbench();
  const mutant = $derived(mutations.chosen);

  function captionOf({ status, tests }: Mutant): string {
    if (status === 'noticed') return 'Noticed by';
    if (status === 'cutOff') return 'Cut off for running too long in';
    return tests.length > 0 ? `Unnoticed by ${counted(tests.length, 'test')}` : 'No passing test reaches it';
  }
</script>

<section class="fill" aria-label="Mutant">
  <Toolbar label="Mutant"><h2>Mutant</h2></Toolbar>
  {#if mutant}
    <div class="scroller">
      <div class="change mono">
        <p data-tone="fail"><span class="toned" role="img" aria-label="Was">−</span> {mutant.original}</p>
        <p data-tone="pass">
          <span class="toned" role="img" aria-label="Became">+</span>
          {mutant.mutated ?? '(nothing)'}
        </p>
      </div>
      {#if mutant.expansions > 1}
        <p class="muted">The first of {counted(mutant.expansions, 'expansion')}, all changed at once.</p>
      {/if}
      <p class="caption">{captionOf(mutant)}</p>
      <TestLinks tests={mutant.noticedBy === undefined ? mutant.tests : [mutant.noticedBy]} />
    </div>
  {:else}
    <PanelState title="No mutant is chosen" hint="Choose a row of the table." />
  {/if}
</section>

<style>
  .scroller {
    overflow: auto;
  }
  .change {
    margin: var(--space-3) var(--space-3) var(--space-2);
    overflow: hidden;
    border-radius: var(--radius);
  }
  p {
    padding: 3px var(--space-3);
  }
  .change p {
    padding-inline: var(--space-2);
    background: var(--tone-tint);
  }
</style>
