<script lang="ts">
  import Gauge from '@lucide/svelte/icons/gauge';
  import { untrack } from 'svelte';
  import { loadStart } from '../../shared/frame-load.ts';
  import { spansFrames, type Profile } from '../../shared/profile.ts';
  import { cyclesPerFrame } from '../../shared/systems.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import FrameChartPanel from '../frame-chart/FrameChartPanel.svelte';
  import LoadRasterPanel from '../frame-chart/LoadRasterPanel.svelte';
  import SourcePanel from '../source/SourcePanel.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Loaded from '../ui/Loaded.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import { resource } from '../ui/resource.svelte.ts';
  import Split from '../ui/Split.svelte';
  import { isChosen, rowOf, type Chosen } from './chosen.ts';
  import { colouringOf } from './colours.ts';
  import RasterPanel from './RasterPanel.svelte';
  import TablesPanel from './TablesPanel.svelte';

  const { connection, profiling, runs, selection } = useWorkbench();
  const { frames } = profiling;
  const figures = resource(() => profiling.scope && connection.call('profile.figures', profiling.scope));
  const row = $derived(figures.value && rowOf(figures.value, profiling.chosen));
  const colourOf = $derived(
    profiling.hasTests
      ? colouringOf(figures.value?.routines.map(({ name }) => name) ?? [])
      : profiling.gameColouring,
  );
  const shared = $derived({ colourOf, chosen: row && profiling.chosen, onchoose });

  /** Clicking the selected row again deselects it. */
  function onchoose(clicked: Chosen): void {
    profiling.chosen = isChosen(clicked, profiling.chosen) ? undefined : clicked;
  }

  /** In a game, a row of the table also leads to the frame of its slowest call. */
  function showSlowestCall(profile: Profile, clicked: Chosen): void {
    const { timing } = profile;
    const clickedRow = rowOf(profile, clicked);
    if (!clickedRow || spansFrames(clickedRow, timing)) return;
    const frame = Math.floor((clickedRow.maxWorkCall.moment - loadStart(0, timing)) / cyclesPerFrame(timing));
    frames.selection?.selectFrame(Math.max(frame, frames.selection.range?.from ?? 0));
  }

  $effect(() => {
    if (row?.location) selection.reveal(row.location);
  });
  // The source follows the routine that is most to blame for the selected frame, unless the user has selected another.
  $effect(() => {
    const location = frames.blame.value?.routines.find(({ location }) => location)?.location;
    if (location && !untrack(() => row)) selection.reveal(location);
  });
  // With nothing else to show the source of, the panel starts at the slowest routine, or else at a warning.
  $effect(() => {
    const location =
      figures.value && (figures.value.routines[0] ?? runs.shown?.result?.warnings?.[0])?.location;
    if (location && !selection.location) selection.reveal(location);
  });
</script>

{#snippet details()}
  <Loaded resource={figures} what="the profile">
    {#snippet children(profile)}
      {@const { hasTests } = profiling}
      <Split
        id={hasTests ? 'profile' : 'profile.game'}
        label="Resize the table"
        direction="vertical"
        share={hasTests ? 46 : 44}
      >
        {#snippet first()}
          <TablesPanel {...shared} {profile} onrow={(clicked) => showSlowestCall(profile, clicked)} />
        {/snippet}
        {#snippet second()}
          {@const Raster = hasTests ? RasterPanel : LoadRasterPanel}
          <Split id="profile.raster" label="Resize the frame" direction="horizontal" share={46}>
            {#snippet first()}<Raster {...shared} {profile} />{/snippet}
            {#snippet second()}<section class="fill" aria-label="Source"><SourcePanel /></section>{/snippet}
          </Split>
        {/snippet}
      </Split>
    {/snippet}
  </Loaded>
{/snippet}

{#if profiling.scope && profiling.hasTests}
  {@render details()}
{:else if profiling.scope}
  <Split id="profile.chart" label="Resize the frame chart" direction="vertical" share={30.5} second={details}>
    {#snippet first()}<FrameChartPanel {...shared} />{/snippet}
  </Split>
{:else if runs.busy}
  <PanelState kind="loading" title="Running" hint="The profile follows when the run has finished." />
{:else}
  <PanelState
    icon={Gauge}
    title="Nothing to profile"
    hint={runs.shown?.error
      ? 'The program did not build. The Tests view says why.'
      : 'Let a run finish first.'}
  >
    <CommandButton id="run.start" label="Run" variant="outlined" />
  </PanelState>
{/if}
