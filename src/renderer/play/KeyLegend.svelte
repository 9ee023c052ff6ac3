<!-- @component Lists the keys of the game and of play, and marks the buttons that were held in the frame on screen. -->
<script lang="ts">
  import { heldAt } from '../../shared/input-edits.ts';
  import type { SystemId } from '../../shared/systems.ts';
  import Keys from '../commands/Keys.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import { BINDINGS } from './bindings.ts';

  const PLAY_KEYS = [
    ['Play or pause', 'Space'],
    ['Back one frame', 'j'],
    ['Forward one frame', 'k'],
    ['Fast-forward', 'f'],
    ['Stop and profile', 'Escape'],
  ];

  const { system }: { system: SystemId } = $props();
  const { input } = useWorkbench().suite;
  const held = $derived(heldAt(input.steps, input.frame - 1) ?? []);
</script>

<div>
  <h2 class="caption">The game</h2>
  <dl>
    {#each BINDINGS[system] as { button, title, code } (button)}
      {@const players = held.flatMap((buttons, player) =>
        buttons.includes(button) ? [`P${player + 1}`] : [],
      )}
      <dt>{title} <strong class="held">{players.join(' ')}</strong></dt>
      <dd><Keys binding={code} /></dd>
    {/each}
  </dl>
  <p class="muted">A gamepad works too, and a second one is player 2.</p>
</div>
<div>
  <h2 class="caption">The recording</h2>
  <dl>
    {#each PLAY_KEYS as [title, key] (key)}
      <dt>{title}</dt>
      <dd><Keys binding={key} /></dd>
    {/each}
  </dl>
</div>

<style>
  dl {
    display: grid;
    grid-template-columns: 1fr auto;
    grid-auto-rows: var(--row-height);
    align-items: center;
    margin: var(--space-1) 0;
  }
  dd {
    justify-self: end;
  }
  .held {
    margin-left: var(--space-1);
    color: var(--accent);
  }
  .held,
  p {
    font-size: var(--text-small);
  }
</style>
