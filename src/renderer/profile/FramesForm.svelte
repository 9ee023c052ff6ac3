<!-- @component Sets how long a program with no tests runs, and says how to give it tests. -->
<script lang="ts">
  import { MAX_FRAMES } from '../../shared/profile.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';

  const { frames, hasInput }: { frames: number; hasInput: boolean } = $props();
  const { runs, suite } = useWorkbench();
  const isRom = $derived(/\.(sms|gg|bin|rom|p1|zip)$/i.test(suite.current?.path ?? ''));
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
      : 'no button held'}. To test it, play it and choose Save as test, or run <code>zester init</code> beside
    it.
    {#if isRom}The ROM of an assembly suite needs its .sym beside it.{/if}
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
  code {
    font-size: inherit;
  }
  p {
    width: 100%;
    font-size: var(--text-small);
  }
</style>
