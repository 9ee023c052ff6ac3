<!-- @component The button that writes a failed snapshot's new picture, beside the name of the file. -->
<script lang="ts">
  import { snapshotFile } from '../../shared/results.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';

  const { snapshot }: { snapshot: string } = $props();
  const { commands } = useWorkbench();
</script>

{#if commands.find('snapshot.accept')}
  <div role="group" aria-label="Snapshot">
    <CommandButton id="snapshot.accept" label="Accept the new picture" variant="outlined" />
    <span class="muted">Writes <code>{snapshotFile(snapshot)}</code></span>
  </div>
{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px var(--space-2);
    overflow-wrap: anywhere;
  }
  span,
  code {
    font-size: var(--text-small);
  }
</style>
