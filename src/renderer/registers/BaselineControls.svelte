<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import { BASELINES, chooseBaseline, chosenBaseline, type Baseline } from '../debugger/baseline.ts';

  const workbench = useWorkbench();
  const { debugging, runs } = workbench;
  const titles: Record<Baseline, string> = $derived({
    step: 'the previous step',
    routine: 'the routine’s entry',
    test: runs.shown?.result?.frames ? 'power-on' : 'the test’s start',
    pinned: 'the pinned moment',
  });
</script>

<select
  aria-label="Show changes since"
  bind:value={() => chosenBaseline(workbench), (baseline) => chooseBaseline(workbench, baseline)}
>
  {#each BASELINES as baseline (baseline)}
    <option value={baseline} disabled={baseline === 'pinned' && debugging.pinned === null}>
      Since {titles[baseline]}
    </option>
  {/each}
</select>
<CommandButton id="debug.pin" />

<style>
  select {
    height: 22px;
    padding: 0 var(--space-1);
    font-size: 12px;
  }
</style>
