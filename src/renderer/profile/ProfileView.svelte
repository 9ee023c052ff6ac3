<script lang="ts">
  import Gauge from '@lucide/svelte/icons/gauge';
  import CommandButton from '../commands/CommandButton.svelte';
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
  const figures = resource(() => profiling.scope && connection.call('profile.figures', profiling.scope));
  let chosen = $state.raw<Chosen>();

  /** Clicking the selected row again deselects it. */
  function onchoose(clicked: Chosen): void {
    chosen = isChosen(clicked, chosen) ? undefined : clicked;
  }

  const row = $derived(figures.value && rowOf(figures.value, chosen));
  $effect(() => {
    if (row?.location) selection.reveal(row.location);
  });
  // With no test to show the source of, the panel starts at the slowest routine.
  $effect(() => {
    const location = figures.value?.routines[0]?.location;
    if (location && !selection.location) selection.reveal(location);
  });
</script>

{#if profiling.scope}
  <Loaded resource={figures} what="the profile">
    {#snippet children(profile)}
      {@const parts = { profile, colourOf: colouringOf(profile), chosen: row && chosen, onchoose }}
      <Split id="profile" label="Resize the table" direction="vertical" share={46}>
        {#snippet first()}<TablesPanel {...parts} />{/snippet}
        {#snippet second()}
          <Split id="profile.raster" label="Resize the frame" direction="horizontal" share={46}>
            {#snippet first()}<RasterPanel {...parts} />{/snippet}
            {#snippet second()}<section class="fill" aria-label="Source"><SourcePanel /></section>{/snippet}
          </Split>
        {/snippet}
      </Split>
    {/snippet}
  </Loaded>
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
