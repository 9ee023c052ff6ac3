<!-- @component What the log points have said. Each line leads back to its moment. -->
<script lang="ts">
  import Diamond from '@lucide/svelte/icons/diamond';
  import { grouped, printable } from '../../shared/format.ts';
  import MomentButton from '../debugger/MomentButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import PanelState from '../ui/PanelState.svelte';

  const { debugging, stepper } = useWorkbench();
  const start = $derived(debugging.session?.overview.start ?? 0);
</script>

{#if stepper.log.length === 0}
  <PanelState
    icon={Diamond}
    title="Nothing logged yet"
    hint="Step or continue past a log point, either way."
  />
{:else}
  <div class="log">
    <ol class="rows">
      {#each stepper.log as { moment, text }, index (index)}
        <li>
          <MomentButton {moment} class="mono">
            <span class="cycle muted" title="Cycles from the start">{grouped(moment - start)}</span>
            {printable(text)}
          </MomentButton>
        </li>
      {/each}
    </ol>
    <Button label="Clear" onclick={() => stepper.clearLog()} />
  </div>
{/if}

<style>
  .log {
    display: flex;
    min-height: 0;
  }
  ol {
    flex: 1;
    overflow: auto;
  }
  .cycle {
    display: inline-block;
    min-width: 10ch;
    margin-right: var(--space-2);
    text-align: right;
  }
</style>
