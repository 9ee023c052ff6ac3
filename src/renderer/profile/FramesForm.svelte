<!-- @component Sets how long a program with no tests runs, and says how to give it tests. -->
<script lang="ts">
  import { MAX_FRAMES } from '../../shared/profile.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';

  const { frames, hasInput }: { frames: number; hasInput: boolean } = $props();
  const { runs, suite } = useWorkbench();
  const advice = $derived(
    /\.(sms|gg|bin|rom|p1|zip)$/i.test(suite.current?.path ?? '')
      ? 'To find a ROM’s tests, Zester needs its .sym beside it (wlalink -S).'
      : 'To test it, play it and choose Save as test, or run zester init beside it.',
  );
  let wanted = $derived(frames);

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    suite.runFrames(wanted);
  }
</script>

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
  <p class="muted">
    This program has no tests. It runs from power-on, with {hasInput
      ? 'the recorded buttons'
      : 'no button held'}.
    {advice}
  </p>
</form>

<style>
  form,
  label {
    display: flex;
    align-items: center;
    gap: var(--space-1) var(--space-2);
  }
  form {
    flex-wrap: wrap;
    margin-top: auto;
    padding: var(--space-2) var(--space-3);
    border-top: 1px solid var(--border);
  }
  input {
    width: 78px;
  }
  p {
    width: 100%;
    font-size: var(--text-small);
  }
</style>
