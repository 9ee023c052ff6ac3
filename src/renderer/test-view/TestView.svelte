<script lang="ts">
  import { useWorkbench } from '../state/workbench.ts';
  import Guarded from '../ui/Guarded.svelte';
  import Split from '../ui/Split.svelte';
  import { panels, type Panel, type Place } from './panels.ts';
  import SideSection from './SideSection.svelte';
  import TabbedPanels from './TabbedPanels.svelte';

  const workbench = useWorkbench();

  function panelsAt(place: Place): Panel[] {
    return panels.filter((panel) => panel.place === place && (panel.when?.(workbench) ?? true));
  }
</script>

<div class="fill">
  {#each panelsAt('top') as panel (panel.id)}
    <section class="top" aria-label={panel.title}><Guarded><panel.component /></Guarded></section>
  {/each}
  <Split id="side" label="Resize the side column" direction="horizontal" share={67}>
    {#snippet first()}
      <Split id="dock" label="Resize the dock" direction="vertical" share={64}>
        {#snippet first()}<TabbedPanels place="main" label="Code" panels={panelsAt('main')} />{/snippet}
        {#snippet second()}<TabbedPanels place="dock" label="Dock" panels={panelsAt('dock')} />{/snippet}
      </Split>
    {/snippet}
    {#snippet second()}
      <div class="side fill">
        {#each panelsAt('side') as panel (panel.id)}<SideSection {panel} />{/each}
      </div>
    {/snippet}
  </Split>
</div>

<style>
  .top {
    flex: none;
  }
  .side {
    overflow: auto;
  }
</style>
