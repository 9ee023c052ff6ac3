<script lang="ts">
  import { counted } from '../../shared/format.ts';
  import { runsToPrune } from '../../shared/pruning.ts';
  import FormDialog from './FormDialog.svelte';
  import { useStoredRuns } from './stored-runs.svelte.ts';

  let { open = $bindable() }: { open: boolean } = $props();
  const stored = useStoredRuns();
  /** The value is null while its field is empty. */
  let keep = $state<number | null>(20);
  let days = $state<number | null>(null);

  const doomed = $derived(
    keep === null ? [] : runsToPrune(stored.runs, { keep, days: days ?? undefined }, Date.now()),
  );
</script>

<FormDialog
  bind:open
  title="Prune old runs"
  action="Delete {counted(doomed.length, 'run')}"
  disabled={doomed.length === 0}
  onsubmit={() => stored.delete(doomed.map(({ id }) => id))}
>
  <!-- svelte-ignore a11y_autofocus -->
  <label>Keep the last <input autofocus type="number" min="0" required bind:value={keep} /> runs,</label>
  <label>and all from the last <input type="number" min="0" placeholder="0" bind:value={days} /> days.</label>
  <p class="muted">Pinned runs and the runs of other suites always stay.</p>
</FormDialog>

<style>
  input {
    width: 72px;
    margin: 0 var(--space-1);
  }
</style>
