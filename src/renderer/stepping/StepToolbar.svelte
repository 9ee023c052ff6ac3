<script lang="ts">
  import LoaderCircle from '@lucide/svelte/icons/loader-circle';
  import { counted } from '../../shared/format.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Toolbar from '../ui/Toolbar.svelte';
  import type { StepTaken } from './stepper.svelte.ts';

  const { debugging, stepper } = useWorkbench();

  function describe({ cycles, reason, reverse }: StepTaken): string {
    const cost = `${cycles === 0 ? '' : reverse ? '−' : '+'}${counted(cycles, 'cycle')}`;
    if (reason === 'step') return cost;
    return `${cost}, ${reason === 'breakpoint' ? 'breakpoint' : reverse ? 'start' : 'end'}`;
  }
  const cost = $derived(stepper.last ? describe(stepper.last) : '');
</script>

<div class="stepping">
  <Toolbar label="Stepping">
    <div class="buttons">
      {#each ['continue', 'out', 'into', 'over'] as kind (kind)}<CommandButton id="back.{kind}" />{/each}
      <hr />
      {#each ['over', 'into', 'out', 'continue'] as kind (kind)}<CommandButton id="step.{kind}" />{/each}
      <hr />
    </div>
    {#each [['scanline', 'Line'], ['frame', 'Frame']] as [kind, label] (kind)}
      <div class="buttons period">
        <CommandButton id="back.{kind}" />
        <span class="muted">{label}</span>
        <CommandButton id="step.{kind}" />
      </div>
    {/each}
    {#if debugging.hovered !== null}
      <span class="cost truncate muted">Preview</span>
    {:else}
      <span class="cost truncate" data-step-cost aria-live="polite" title="The last step: {cost}">
        {cost}
      </span>
    {/if}
    {#if stepper.isBusy || debugging.state.isStale}
      <span class="busy muted">
        <LoaderCircle size={14} class="spinning" />{debugging.state.isStale ? 'Loading' : ''}
      </span>
    {/if}
    {#snippet end()}
      <div class="buttons">
        <CommandButton id="debug.focus" />
        <CommandButton id="debug.library" />
        <CommandButton id="debug.disassembly" />
      </div>
    {/snippet}
  </Toolbar>
</div>

<style>
  .stepping {
    flex: none;
    container-type: inline-size;
  }
  .buttons {
    display: flex;
    flex: none;
    align-items: center;
  }
  .period {
    --control-height: 20px;
    font-size: var(--text-small);
  }
  .cost {
    padding-left: var(--space-1);
    font-size: 12px;
    font-variant-numeric: tabular-nums;
    font-weight: 500;
  }
  /* Most steps end sooner than this, and then nothing flashes. */
  .busy {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    font-size: 12px;
    animation: appear 0.15s 0.2s backwards;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
  @container (width < 560px) {
    .period {
      display: none;
    }
  }
</style>
