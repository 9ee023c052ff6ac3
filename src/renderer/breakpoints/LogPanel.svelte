<!-- @component Lists what the log points have written. Each line leads back to its moment. -->
<script lang="ts">
  import Diamond from '@lucide/svelte/icons/diamond';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { counted, grouped, printable } from '../../shared/format.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import MomentButton from '../debugger/MomentButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import Toolbar from '../ui/Toolbar.svelte';

  const { debugging, stepper } = useWorkbench();
  const { log } = stepper;
  const start = $derived(debugging.session?.overview.start ?? 0);
</script>

{#if log.lines.length === 0}
  <PanelState
    icon={Diamond}
    title="Nothing logged yet"
    hint="Step or continue past a log point, either way."
  />
{:else}
  <div class="log">
    <Toolbar label="Log">
      <span class="count truncate" role="status">
        {#if log.dropped > 0}
          <TriangleAlert size={14} />
          Showing {grouped(log.lines.length)} of {counted(log.lines.length + log.dropped, 'line')}:
          {grouped(log.dropped)} dropped. Save the log to get them all.
        {:else}
          {counted(log.lines.length, 'line')}
        {/if}
      </span>
      {#snippet end()}
        <CommandButton id="log.save" label={log.isSaving ? 'Saving…' : 'Save'} />
        <Button label="Clear" onclick={() => log.clear()} />
      {/snippet}
    </Toolbar>
    <ol class="rows">
      {#each log.lines as { moment, text }, index (index)}
        <li>
          <MomentButton {moment} class="mono">
            <span class="cycle muted" title="Cycles from the start">{grouped(moment - start)}</span>
            {printable(text)}
          </MomentButton>
        </li>
      {/each}
    </ol>
  </div>
{/if}

<style>
  .log {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .count {
    padding-left: var(--space-1);
    font-size: 12px;
  }
  .count :global(svg) {
    display: inline;
    color: var(--warn);
    vertical-align: -2px;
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
