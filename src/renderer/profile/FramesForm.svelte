<!-- @component Stands in for the test list of a program that has none: shows its screen, and sets how long it runs. -->
<script lang="ts">
  import Gamepad from '@lucide/svelte/icons/gamepad-2';
  import { MAX_FRAMES } from '../../shared/profile.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import PictureCanvas from '../ui/PictureCanvas.svelte';
  import { resource } from '../ui/resource.svelte.ts';

  const { frames }: { frames: number } = $props();
  const { connection, runs, suite } = useWorkbench();
  const screen = resource(
    () => runs.shown && connection.call('run.screenAfter', { run: runs.shown.key, frames }),
  );
  const advice = $derived(
    /\.(sms|gg|bin|rom|p1|zip)$/i.test(suite.current?.path ?? '')
      ? 'To find a ROM’s tests, Zester needs its .sym beside it (wlalink -S).'
      : 'To write tests, include "zest.asm" in its source.',
  );
  let wanted = $derived(frames);

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    suite.runFrames(wanted);
  }
</script>

{#if screen.value}
  <div class="screen" style:aspect-ratio="{screen.value.width} / {screen.value.height}">
    <PictureCanvas picture={screen.value} label="The program’s screen" />
  </div>
{:else if screen.error !== undefined}
  <PanelState kind="error" title="Could not load the screen" hint={screen.error}>
    <Button variant="outlined" label="Try again" onclick={screen.reload} />
  </PanelState>
{/if}
<PanelState
  icon={Gamepad}
  title="This program has no tests"
  hint="It runs from power-on, with no button held. {advice}"
>
  <form {onsubmit}>
    <label>
      Frames
      <input type="number" min="1" max={MAX_FRAMES} required bind:value={wanted} />
    </label>
    <Button
      variant="outlined"
      label="Apply"
      disabled={runs.busy}
      onclick={(event) => event.currentTarget.form?.requestSubmit()}
    />
  </form>
</PanelState>

<style>
  .screen {
    max-height: 60%;
    margin: var(--space-2);
  }
  form,
  label {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
  input {
    width: 78px;
  }
</style>
