<script lang="ts">
  import Tv from '@lucide/svelte/icons/tv';
  import type { Picture } from '../../shared/graphics.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Loaded from '../ui/Loaded.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import PictureCanvas from '../ui/PictureCanvas.svelte';
  import { resource } from '../ui/resource.svelte.ts';

  const { connection, runs, selection } = useWorkbench();
  const test = $derived(
    runs.shown?.outcome && selection.test?.result && selection.test.result.status !== 'skipped'
      ? selection.test
      : null,
  );
  const screen = resource(() => test && connection.call('run.screen', { run: test.run, test: test.index }));
  const caption = $derived(
    `The console’s screen at ${test?.result?.failure ? 'this failure' : 'the end of this test'}`,
  );

  function isBlank({ rgba }: Picture): boolean {
    return rgba.every((value, index) => value === rgba[index % 4]);
  }
</script>

{#if test}
  <Loaded resource={screen} what="the screen">
    {#snippet children(picture)}
      {#if isBlank(picture)}
        <PanelState
          icon={Tv}
          title="The screen is blank here"
          hint="The display is off or shows one colour. Choose a test that draws, or one that fails."
        />
      {:else}
        <div class="fill" title={caption}><PictureCanvas {picture} label={caption} /></div>
      {/if}
    {/snippet}
  </Loaded>
{:else if runs.busy}
  <PanelState kind="loading" title="Running" />
{:else}
  <PanelState
    icon={Tv}
    title="No screen to show"
    hint="Choose a test that has run to see what a TV would show."
  />
{/if}

<style>
  div {
    padding: var(--space-2);
  }
</style>
