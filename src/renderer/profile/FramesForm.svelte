<!-- @component Stands in for the test list of a program that has none, and sets how long it runs. -->
<script lang="ts">
  import Gamepad from '@lucide/svelte/icons/gamepad-2';
  import { MOST_FRAMES } from '../../shared/profile.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import PanelState from '../ui/PanelState.svelte';

  const { frames }: { frames: number } = $props();
  const { runs, suite } = useWorkbench();
  let wanted = $derived(frames);

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    suite.runFrames(wanted);
  }
</script>

<PanelState
  icon={Gamepad}
  title="This program has no tests"
  hint="It runs from power-on, with no button held."
>
  <form {onsubmit}>
    <label>
      Frames
      <input type="number" min="1" max={MOST_FRAMES} required bind:value={wanted} />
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
