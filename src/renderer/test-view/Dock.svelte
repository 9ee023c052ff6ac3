<!-- @component Shows the panels under the code as tabs. -->
<script lang="ts">
  import { useWorkbench } from '../state/workbench.ts';
  import Guarded from '../ui/Guarded.svelte';
  import Tabs from '../ui/Tabs.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import type { Panel } from './panels.ts';

  const { panels }: { panels: Panel[] } = $props();
  const { commands, layout } = useWorkbench();
  const ids = $derived(panels.map(({ id }) => id));
  const panel = $derived(panels[ids.indexOf(layout.tab('dock', ids))]);
  const show = (id: string): void => layout.showPanel('dock', id);

  $effect(() =>
    commands.add(
      panels.map(({ id, title, keys }) => ({
        id: `panel.${id}`,
        title: `Show ${title}`,
        menu: 'View',
        keys,
        run: () => show(id),
      })),
    ),
  );
</script>

<Toolbar label="Dock"><Tabs label="Dock" tabs={panels} selected={panel.id} onselect={show} /></Toolbar>
{#key panel}
  <div class="fill" role="tabpanel" aria-label={panel.title}><Guarded><panel.component /></Guarded></div>
{/key}
