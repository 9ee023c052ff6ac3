<!-- @component The game's screen, with the controls of play above it and the recording below. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import { onMount } from 'svelte';
  import CommandButton from '../commands/CommandButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import Callout from '../ui/Callout.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import { isGameKey, SCREEN_ID } from './game-keys.ts';
  import GameScreen from './GameScreen.svelte';
  import KeyLegend from './KeyLegend.svelte';
  import { transportCommands } from './play-commands.ts';
  import RecordingBar from './RecordingBar.svelte';
  import type { Game } from './remote-machine.svelte.ts';

  const { game }: { game: Game } = $props();
  const workbench = useWorkbench();
  const { commands, player, runs, suite } = workbench;
  const { controls, machine } = player;
  const isInThePast = $derived(suite.input.frame < suite.input.length);
  let screen: HTMLElement;

  $effect(() => commands.add(transportCommands(workbench)));
  $effect(() => {
    if (player.isPlaying) screen.focus();
  });
  onMount(() => {
    // Someone who is going through the tabs with the arrow keys keeps the focus there.
    if (!document.activeElement?.matches('[role=tab]:focus-visible')) screen.focus();
    return () => controls.releaseAll();
  });

  function onkeydown(event: KeyboardEvent): void {
    if (isGameKey(player, event)) controls.press(event.code);
    else if (event.code === 'Space' && !event.repeat) commands.run('play.toggle');
    else if (event.code === 'Escape') commands.run('play.stop');
    else return;
    event.preventDefault();
  }

  /** A click on the toolbar leaves the keys with the game, so that a button can be held through it. */
  function keepFocus(event: MouseEvent): void {
    event.preventDefault();
    screen.focus();
  }
</script>

<svelte:window onblur={() => player.pause()} />

<section class="fill" aria-label="Play">
  <div role="presentation" onmousedown={keepFocus}>
    <Toolbar label="Play controls">
      <span class="toggle">
        <Button
          variant="outlined"
          icon={player.isPlaying ? Pause : Play}
          label={player.isPlaying ? 'Pause' : isInThePast ? 'Play from here' : 'Play'}
          title={isInThePast ? 'Play in place of the later frames (Space)' : 'Play or pause (Space)'}
          disabled={!suite.connected}
          onclick={() => commands.run('play.toggle')}
        />
      </span>
      <CommandButton id="play.start" />
      <CommandButton id="play.previousFrame" />
      <CommandButton id="play.nextFrame" />
      <CommandButton id="play.fastForward" />
      <hr />
      <CommandButton id="play.stop" label="Stop and profile" />
      <CommandButton id="play.debug" label="Debug this frame" />
      {#snippet end()}
        <CommandButton id="play.load" label="Load input" />
        <CommandButton id="play.save" label="Save input" />
        <CommandButton id="play.saveTest" label="Save as test" />
      {/snippet}
    </Toolbar>
  </div>
  <div class="stage">
    <!-- The screen takes the game's keys, which is what the role of an application is for. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
    <div
      id={SCREEN_ID}
      role="application"
      aria-label="Game screen"
      aria-busy={machine.isReplaying || machine.frame !== suite.input.frame}
      tabindex="0"
      bind:this={screen}
      {onkeydown}
      onkeyup={({ code }) => controls.release(code)}
      onblur={() => controls.releaseAll()}
    >
      {#if machine.picture}<GameScreen picture={machine.picture} />{/if}
      {#if machine.isReplaying && (suite.input.frame > 0 || !machine.picture)}
        <p class="note late">Replaying the buttons on this build</p>
      {:else if suite.input.length === 0 && !player.isPlaying}
        <p class="note">Press Space to switch the console on</p>
      {/if}
    </div>
    <aside aria-label="Buttons">
      {#if machine.error !== null}
        <PanelState kind="error" title="Play has stopped" hint={machine.error}>
          <Button variant="outlined" label="Try again" onclick={() => machine.show(game)} />
        </PanelState>
      {:else if runs.latest?.error}
        <Callout
          tone="fail"
          icon={CircleAlert}
          heading="The new build failed"
          message="This is still the last one that ran. The Tests view has the error."
        />
      {/if}
      <KeyLegend system={game.system} />
    </aside>
  </div>
  <RecordingBar timing={game.timing} />
</section>

<style>
  .toggle {
    display: grid;
    min-width: 136px;
  }
  .stage {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  [role='application'] {
    position: relative;
    display: flex;
    flex: 1;
  }
  .note {
    position: absolute;
    top: 50%;
    left: 50%;
    padding: var(--space-2) var(--space-4);
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface-raised);
    translate: -50% -50%;
  }
  /* Most replays end sooner than this, and then nothing flashes. */
  .late {
    animation: appear 0.3s step-end;
  }
  aside {
    display: grid;
    flex: none;
    align-content: start;
    gap: var(--space-4);
    width: 250px;
    padding: var(--space-3);
    border-left: 1px solid var(--border);
    background: var(--surface-chrome);
  }
  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>
