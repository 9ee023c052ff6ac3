<!-- @component This bar stands above the Tests view while that shows a run from the history. -->
<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import { printable } from '../../shared/format.ts';
  import { runName, runTime } from '../../shared/run-titles.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import { useStoredRuns } from './stored-runs.svelte.ts';

  const { commands } = useWorkbench();
  const stored = useStoredRuns();

  $effect(() =>
    commands.add([
      {
        id: 'history.latest',
        title: 'Back to the latest run',
        menu: 'Run',
        keys: ['Alt+KeyL'],
        run: () => stored.showLatest(),
      },
    ]),
  );
</script>

<div data-tone="warn">
  <History size={15} class="toned" />
  <p class="truncate">
    This is
    {#if stored.shown}
      <strong>{printable(runName(stored.shown))}</strong> of {runTime(stored.shown.time)},
    {:else}
      a past run,
    {/if}
    with its source as it was then.
  </p>
  <CommandButton id="history.latest" label="Back to the latest" variant="outlined" />
</div>

<style>
  div {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    height: var(--bar-height);
    padding: 0 var(--space-2) 0 var(--space-3);
    border-bottom: 1px solid var(--border);
    background: var(--tone-tint);
  }
  p {
    flex: 1;
  }
</style>
