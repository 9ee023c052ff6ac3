<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import CommandPalette from './commands/CommandPalette.svelte';
  import { menuCommands } from './commands/menu.ts';
  import ShortcutSheet from './commands/ShortcutSheet.svelte';
  import { windowCommands } from './commands/window-commands.ts';
  import DropZone from './open/DropZone.svelte';
  import OpenDialog from './open/OpenDialog.svelte';
  import { isGameKey } from './play/game-keys.ts';
  import Banners from './shell/Banners.svelte';
  import TitleBar from './shell/TitleBar.svelte';
  import Workspace from './shell/Workspace.svelte';
  import { provideWorkbench, type Workbench } from './state/workbench.ts';
  import PanelState from './ui/PanelState.svelte';
  import Welcome from './welcome/Welcome.svelte';

  const props: { workbench: Workbench } = $props();
  const workbench = provideWorkbench(untrack(() => props.workbench));
  const { commands, connection, player, suite, theme } = workbench;

  let started = $state(false);
  onMount(async () => {
    await workbench.start();
    started = true;
  });

  // This runs before other effects, which may read the theme's colours for a canvas.
  $effect.pre(() => {
    document.documentElement.dataset.theme = theme.shown;
  });
  $effect(() => commands.add(windowCommands(workbench)));
  $effect(() => connection.native?.setMenu(menuCommands(commands.all)));
  $effect(() => connection.native?.onMenuCommand((id) => commands.run(id)));
</script>

<svelte:head>
  <title>{suite.current ? `${suite.current.name} – Zester` : 'Zester'}</title>
</svelte:head>
<svelte:window onkeydowncapture={(event) => isGameKey(player, event) || commands.handleKey(event)} />

<div class="fill">
  <TitleBar />
  <Banners />
  {#if !started}
    <PanelState kind="loading" title="Starting" />
  {:else if suite.current}
    {#key suite.current.path}<Workspace />{/key}
  {:else}
    <Welcome />
  {/if}
</div>

<OpenDialog />
<CommandPalette />
<ShortcutSheet />
<DropZone />
