<!-- @component The window while a suite is open. -->
<script lang="ts">
  import { provideStoredRuns, StoredRuns } from '../history/stored-runs.svelte.ts';
  import { playCommands } from '../play/play-commands.ts';
  import SaveTestDialog from '../play/SaveTestDialog.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import TestTree from '../tree/TestTree.svelte';
  import Guarded from '../ui/Guarded.svelte';
  import Split from '../ui/Split.svelte';
  import ConsentPrompt from './ConsentPrompt.svelte';
  import StatusBar from './StatusBar.svelte';
  import { views } from './views.ts';

  const workbench = useWorkbench();
  const { commands, layout, runs } = workbench;
  provideStoredRuns(new StoredRuns(workbench));
  const view = $derived(views.find(({ id }) => id === layout.view) ?? views[0]);

  let main: HTMLElement;
  let lastFocused: Element | undefined;

  // A view that is left takes the focus with it, which would send the keyboard back to the top of the window.
  $effect(() => {
    void view;
    if (lastFocused?.isConnected === false && document.activeElement === document.body)
      main.querySelector<HTMLElement>('[role=tree]')?.focus();
  });

  $effect(() => commands.add(playCommands(workbench)));
  $effect(() =>
    commands.add(
      views.map(({ id, title }, index) => ({
        id: `view.${id}`,
        title: `Go to ${title}`,
        menu: 'View',
        keys: [`$mod+Digit${index + 1}`],
        run: () => (layout.view = id),
      })),
    ),
  );
</script>

<main class="fill" bind:this={main} onfocusin={({ target }) => (lastFocused = target as Element)}>
  {#if runs.latest?.awaitsConsent}<ConsentPrompt error={runs.latest.error!} />
  {:else if view.isWide}
    <Guarded><view.component /></Guarded>
  {:else}
    <Split id="tree" label="Resize the test list" direction="horizontal" share={23}>
      {#snippet first()}<TestTree />{/snippet}
      {#snippet second()}
        {#key view}<Guarded><view.component /></Guarded>{/key}
      {/snippet}
    </Split>{/if}
</main>
<StatusBar />
<SaveTestDialog />
