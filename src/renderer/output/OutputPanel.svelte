<script lang="ts">
  import SquareTerminal from '@lucide/svelte/icons/square-terminal';
  import { useWorkbench } from '../state/workbench.ts';
  import PanelState from '../ui/PanelState.svelte';
  import OutputTerminal from './OutputTerminal.svelte';
  import { loadTerminalFont } from './terminal.ts';

  const { runs, theme } = useWorkbench();
  const font = loadTerminalFont(theme);
</script>

{#if runs.shown?.isPast}
  <PanelState
    icon={SquareTerminal}
    title="A past run’s output is not kept"
    hint="Go back to the latest run to see its output."
  />
{:else if runs.latest}
  {#await font then}<OutputTerminal run={runs.latest} />{/await}
{:else}
  <PanelState
    icon={SquareTerminal}
    title="No output yet"
    hint="Run the tests to see what the build and the run print."
  />
{/if}
