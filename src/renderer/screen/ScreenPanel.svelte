<!-- @component Shows the screen at the current moment, beside the screen at the end of the test. -->
<script lang="ts">
  import Tv from '@lucide/svelte/icons/tv';
  import { useWorkbench } from '../state/workbench.ts';
  import PanelState from '../ui/PanelState.svelte';
  import { resource } from '../ui/resource.svelte.ts';
  import ScreenFigure from './ScreenFigure.svelte';

  const { connection, debugging, runs, selection } = useWorkbench();
  const target = $derived(runs.shown?.outcome ? selection.target : null);
  const now = debugging.follow((at) => connection.call('debug.screen', at));
  const last = resource(() => (target && 'test' in target ? connection.call('run.screen', target) : null));
</script>

{#if target}
  <div class="screens">
    {#if runs.shown?.result}<ScreenFigure screen={now} isStale={now.isStale} when="this moment" />{/if}
    {#if 'test' in target}
      <ScreenFigure
        screen={last}
        isStale={last.loading && last.value !== undefined}
        when={selection.test?.result?.failure ? 'this failure' : 'the end of this test'}
      />
    {/if}
  </div>
{:else if runs.busy}
  <PanelState kind="loading" title="Running" />
{:else}
  <PanelState
    icon={Tv}
    title="No screen to show"
    hint="Choose a test that has run to see what a TV would show."
  />
{/if}

<style>
  .screens {
    display: flex;
    flex: 1;
    gap: var(--space-3);
    min-height: 0;
    padding: var(--space-2) var(--space-3);
  }
</style>
