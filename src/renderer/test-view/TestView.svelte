<script lang="ts">
  import BreakpointDialog from '../breakpoints/BreakpointDialog.svelte';
  import { scriptCommands } from '../script/script-commands.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import { debugCommands } from '../stepping/debug-commands.ts';
  import Guarded from '../ui/Guarded.svelte';
  import Split from '../ui/Split.svelte';
  import { snapshotCommands } from '../verdict/snapshot-commands.ts';
  import CodePane from './CodePane.svelte';
  import Dock from './Dock.svelte';
  import { foldedKey, panels, type Panel, type Place } from './panels.ts';
  import SideSection from './SideSection.svelte';

  /** A failure's result needs about this many pixels. A taller window gives the rest to the machine's panels. */
  const RESULT_HEIGHT = 410;
  const resultShare = Math.min(57, Math.round((100 * RESULT_HEIGHT) / window.innerHeight));

  const workbench = useWorkbench();

  function panelsAt(place: Place): Panel[] {
    return panels.filter((panel) => panel.place === place && (panel.when?.(workbench) ?? true));
  }

  const firstPlace = $derived(panelsAt('side').length > 0 ? 'side' : 'machine');
  const isSideFolded = $derived(
    panelsAt('side').every((panel) => workbench.preferences.flag(foldedKey(panel))),
  );

  $effect(() => workbench.commands.add(debugCommands(workbench)));
  $effect(() => workbench.commands.add(snapshotCommands(workbench)));
  $effect(() => workbench.commands.add(scriptCommands(workbench)));
</script>

{#snippet column(place: Place)}
  <div class="column fill">
    {#each panelsAt(place) as panel, index (panel.id)}<SideSection
        {panel}
        slim={index > 0 || place !== firstPlace}
      />{/each}
  </div>
{/snippet}

<div class="fill">
  <Split id="side" label="Resize the side column" direction="horizontal" share={64}>
    {#snippet first()}
      {#each panelsAt('top') as panel (panel.id)}
        <section class="top" aria-label={panel.title}><Guarded><panel.component /></Guarded></section>
      {/each}
      <Split id="dock" label="Resize the dock" direction="vertical" share={64}>
        {#snippet first()}<CodePane />{/snippet}
        {#snippet second()}<Dock panels={panelsAt('dock')} />{/snippet}
      </Split>
    {/snippet}
    {#snippet second()}
      {#if firstPlace === 'side' && workbench.debugging.isActive}
        <Split
          id="machine"
          label="Resize the registers"
          direction="vertical"
          share={resultShare}
          fitsFirst={isSideFolded}
        >
          {#snippet first()}{@render column('side')}{/snippet}
          {#snippet second()}{@render column('machine')}{/snippet}
        </Split>
      {:else}
        {@render column(firstPlace)}
      {/if}
    {/snippet}
  </Split>
</div>
<BreakpointDialog />

<style>
  .top {
    flex: none;
  }
  .column {
    overflow: auto;
  }
</style>
