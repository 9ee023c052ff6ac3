<script lang="ts">
  import Gamepad from '@lucide/svelte/icons/gamepad-2';
  import CommandButton from '../commands/CommandButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import PanelState from '../ui/PanelState.svelte';
  import PlayPanel from './PlayPanel.svelte';

  const { player, runs } = useWorkbench();

  // A game's first run would otherwise take someone who is waiting here to the Profile view.
  $effect(() => {
    if (player.game) return;
    player.opensAfterRun = true;
    return () => (player.opensAfterRun = false);
  });
</script>

{#if player.game}
  <PlayPanel game={player.game} />
{:else if runs.busy}
  <PanelState kind="loading" title="Building" />
{:else if runs.latest?.result}
  <PanelState
    icon={Gamepad}
    title="Nothing to play"
    hint="This program is a suite of tests. Open the game’s own source or its ROM to play it."
  >
    <CommandButton id="suite.open" label="Open" variant="outlined" />
  </PanelState>
{:else}
  <PanelState
    icon={Gamepad}
    title="Nothing to play"
    hint={runs.latest?.error
      ? 'The program did not run. The Tests view says why.'
      : 'Let a run finish first.'}
  >
    <CommandButton id="run.start" label="Run" variant="outlined" />
  </PanelState>
{/if}
