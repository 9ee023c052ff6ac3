<!-- @component Stands in for the test list of a game: its picture, the selected frame's blame, and its warnings. -->
<script lang="ts">
  import { grouped } from '../../shared/format.ts';
  import type { Picture } from '../../shared/graphics.ts';
  import type { SuiteResult } from '../../shared/results.ts';
  import FramesForm from '../profile/FramesForm.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Loaded from '../ui/Loaded.svelte';
  import { pacedResource } from '../ui/paced-resource.svelte.ts';
  import PanelState from '../ui/PanelState.svelte';
  import PictureCanvas from '../ui/PictureCanvas.svelte';
  import FrameBlamePanel from './FrameBlamePanel.svelte';
  import GameWarnings from './GameWarnings.svelte';

  const { result, frames }: { result: SuiteResult; frames: number } = $props();
  const { connection, layout, profiling } = useWorkbench();
  const { chart } = profiling.frames;
  /** The frame stays beside the debugger, so that its other routines are one click away. */
  const selection = $derived(
    ['profile', 'tests'].includes(layout.view) ? profiling.frames.selection : undefined,
  );
  const awaitsChart = $derived(
    layout.view === 'profile' && !selection && chart.value !== null && chart.error === undefined,
  );

  /** Without a chart to select a frame in, the picture is the last of the run. */
  async function loadScreen(run: string): Promise<{ picture: Picture; frame?: number }> {
    if (!selection) return { picture: await connection.call('run.screenAfter', { run, frames }) };
    const { frame } = selection;
    return { frame, picture: await connection.call('profile.screen', { run, frame }) };
  }

  const screen = pacedResource(
    () => (profiling.run === undefined || awaitsChart ? null : loadScreen(profiling.run)),
    () => profiling.run,
  );
</script>

<div class="sidebar">
  <div class="screen">
    {#if awaitsChart}<PanelState kind="loading" title="Loading the screen" />{:else}
      <Loaded resource={screen} what="the screen">
        {#snippet children({ picture, frame })}
          <PictureCanvas
            {picture}
            label="The program’s screen{frame === undefined ? '' : ` in frame ${grouped(frame)}`}"
          />
        {/snippet}
      </Loaded>{/if}
  </div>
  {#if selection}
    <section aria-label="Selected frame">
      <Loaded resource={profiling.frames.blame} what="the frame’s routines">
        {#snippet children(blame)}<FrameBlamePanel {blame} timing={selection.chart.timing} />{/snippet}
      </Loaded>
    </section>
  {/if}
  {#if result.warnings?.length}<GameWarnings warnings={result.warnings} timing={result.timing} />{/if}
  <FramesForm {frames} hasInput={!!result.settings.input} />
</div>

<style>
  .sidebar {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    overflow: auto;
  }
  .screen {
    display: flex;
    flex: none;
    flex-direction: column;
    max-height: 45%;
    margin: var(--space-2);
    aspect-ratio: 4 / 3;
  }
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
    padding-bottom: var(--space-2);
  }
</style>
