<!-- @component Stands in for the test list of a game: its picture, the selected frame's blame, and its warnings. -->
<script lang="ts">
  import { grouped } from '../../shared/format.ts';
  import type { SuiteResult } from '../../shared/results.ts';
  import FramesForm from '../profile/FramesForm.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Loaded from '../ui/Loaded.svelte';
  import { pacedResource } from '../ui/paced-resource.svelte.ts';
  import PictureCanvas from '../ui/PictureCanvas.svelte';
  import FrameBlamePanel from './FrameBlamePanel.svelte';
  import GameWarnings from './GameWarnings.svelte';

  const { result, frames }: { result: SuiteResult; frames: number } = $props();
  const { connection, layout, profiling } = useWorkbench();
  const selection = $derived(layout.view === 'profile' ? profiling.frames.selection : undefined);

  /** Without a selected frame, the picture is the last of the run. */
  const screen = pacedResource(
    async () => {
      const run = profiling.run!;
      if (!selection) return { picture: await connection.call('run.screenAfter', { run, frames }) };
      const { frame } = selection;
      return { frame, picture: await connection.call('profile.screen', { run, frame }) };
    },
    () => profiling.run,
  );
</script>

<div class="sidebar">
  <div class="screen">
    <Loaded resource={screen} what="the screen">
      {#snippet children({ picture, frame })}
        <PictureCanvas
          {picture}
          label="The program’s screen{frame === undefined ? '' : ` in frame ${grouped(frame)}`}"
        />
      {/snippet}
    </Loaded>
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
