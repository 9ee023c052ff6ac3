<!-- @component One of several panels. A panel that is alone gets no tab. -->
<script lang="ts">
  import type { TabbedPlace } from '../state/layout.svelte.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Guarded from '../ui/Guarded.svelte';
  import Tabs from '../ui/Tabs.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import type { Panel } from './panels.ts';

  const { place, label, panels }: { place: TabbedPlace; label: string; panels: Panel[] } = $props();
  const { commands, layout } = useWorkbench();
  const selected = $derived(
    layout.tab(
      place,
      panels.map(({ id }) => id),
    ),
  );
  const panel = $derived(panels.find(({ id }) => id === selected));
  const tabbed = $derived(panels.length > 1);

  $effect(() => {
    if (!tabbed) return;
    return commands.add(
      panels.map(({ id, title, keys }) => ({
        id: `panel.${id}`,
        title: `Show ${title}`,
        menu: 'View',
        keys,
        run: () => layout.showPanel(place, id),
      })),
    );
  });
</script>

{#if tabbed}
  <Toolbar {label}>
    <Tabs {label} tabs={panels} {selected} onselect={(id) => layout.showPanel(place, id)} />
  </Toolbar>
{/if}
{#if panel}
  {#key panel}
    <div class="fill" role={tabbed ? 'tabpanel' : 'region'} aria-label={panel.title}>
      <Guarded><panel.component /></Guarded>
    </div>
  {/key}
{/if}
