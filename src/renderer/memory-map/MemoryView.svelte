<script lang="ts">
  import MemoryStick from '@lucide/svelte/icons/memory-stick';
  import CommandButton from '../commands/CommandButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Loaded from '../ui/Loaded.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import { resource } from '../ui/resource.svelte.ts';
  import MemoryMap from './MemoryMap.svelte';

  const { connection, runs } = useWorkbench();
  const run = $derived(runs.shown?.result || runs.shown?.titles.length ? runs.shown.key : undefined);
  const memory = resource(() => (run === undefined ? null : connection.call('run.memoryUse', { run })));
</script>

{#if run !== undefined}
  <Loaded resource={memory} what="the memory map">
    {#snippet children({ use, isComplete })}
      {#if [...use.rom, ...use.ram].some(({ blocks }) => blocks.length > 0)}
        <MemoryMap {use} {isComplete} />
      {:else}
        <PanelState
          icon={MemoryStick}
          title="No sections are known"
          hint="This ROM has no symbol file that lists them. Open its source instead."
        />
      {/if}
    {/snippet}
  </Loaded>
{:else if runs.busy}
  <PanelState kind="loading" title="Building" hint="The map follows when the program is built." />
{:else}
  <PanelState
    icon={MemoryStick}
    title="Nothing to map"
    hint={runs.shown?.error ? 'The program did not build. The Tests view says why.' : 'Run the suite first.'}
  >
    <CommandButton id="run.start" label="Run" variant="outlined" />
  </PanelState>
{/if}
