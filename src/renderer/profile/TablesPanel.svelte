<!-- @component Holds the tables and the flame graph, their scope, and a summary of where the time went. -->
<script lang="ts">
  import { counted, grouped, printable } from '../../shared/format.ts';
  import { cyclesIn, percentOf, timeParts } from '../../shared/profile.ts';
  import { describeRange } from '../frame-chart/load-text.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Loaded from '../ui/Loaded.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import TableFrame from '../ui/TableFrame.svelte';
  import { isChosen, type Chosen, type PanelProps } from './chosen.ts';
  import { formatCost } from './cost-text.ts';
  import CostTable from './CostTable.svelte';
  import CoverageTable from './CoverageTable.svelte';
  import ExportButtons from './ExportButtons.svelte';
  import FlamePanel from './FlamePanel.svelte';

  const TABS = [
    { id: 'routine', title: 'Routines' },
    { id: 'macro', title: 'Macros' },
    { id: 'flame', title: 'Flame graph' },
    { id: 'coverage', title: 'Coverage' },
  ] as const;
  const NO_SOURCE = 'They are found through the source. If you opened a ROM, open its source instead.';

  /** `onrow` is called when a row of a table becomes the selected one. */
  const { profile, colourOf, chosen, onchoose, onrow }: PanelProps & { onrow(row: Chosen): void } = $props();
  const { preferences, profiling } = useWorkbench();
  const tab = $derived(
    preferences.oneOf(
      'tab.profile',
      TABS.map(({ id }) => id),
    ) ?? 'routine',
  );
  const inScanlines = $derived(preferences.flag('profile.scanlines') ?? false);
  const cycles = $derived(cyclesIn(profile.split));
  let filter = $state('');
  const matches = (name: string): boolean => name.toLowerCase().includes(filter);
  /** The range is read from the figures, so that the footer stays true while those of a new range load. */
  const range = $derived(
    profiling.frames.selection?.range && profile.perFrame?.length
      ? { from: profile.perFrame[0].frame, to: profile.perFrame.at(-1)!.frame }
      : null,
  );

  function chooseRow(row: Chosen): void {
    if (!isChosen(row, chosen)) onrow(row);
    onchoose(row);
  }
</script>

<TableFrame
  label="Profile"
  tabs={TABS}
  bind:tab={() => tab, (id) => preferences.set('tab.profile', id)}
  onfilter={(text) => (filter = text)}
>
  {#snippet end()}
    {#if tab !== 'coverage'}
      {#if profiling.hasTests}
        <select aria-label="Scope" bind:value={profiling.isOfTest}>
          <option value={false}>Whole run</option>
          <option value={true}>Selected test</option>
        </select>
      {/if}
      <select
        aria-label="Unit"
        bind:value={() => inScanlines, (value) => preferences.set('profile.scanlines', value)}
      >
        <option value={false}>Cycles</option>
        <option value={true}>Scanlines</option>
      </select>
      <hr />
      <ExportButtons />
    {/if}
  {/snippet}
  {#if tab === 'coverage'}
    {#if profiling.coverage}
      <Loaded resource={profiling.coverage} what="the coverage">
        {#snippet children(coverage)}
          {@const files = coverage.filter(({ file }) => matches(file))}
          {#if files.length > 0}
            <CoverageTable {files} />
          {:else}
            <PanelState title="No lines to cover" hint={filter ? 'Clear the filter.' : NO_SOURCE} />
          {/if}
        {/snippet}
      </Loaded>
    {/if}
  {:else if tab === 'flame'}
    <FlamePanel
      {matches}
      amount={(cycles) =>
        `${formatCost(cycles, profile.timing, inScanlines)} ${inScanlines ? 'lines' : 'cycles'}`}
      {colourOf}
      {chosen}
      {onchoose}
    />
  {:else}
    {@const rows = (tab === 'macro' ? profile.macros : profile.routines).filter(({ name }) => matches(name))}
    {#if rows.length > 0}
      <CostTable {profile} kind={tab} {rows} {inScanlines} {colourOf} {chosen} onchoose={chooseRow} />
    {:else if filter}
      <PanelState title="No {tab} matches" hint="Clear the filter." />
    {:else}
      <PanelState
        title="No {tab} ran"
        hint={profiling.isOfTest
          ? 'Choose another test, or the whole run.'
          : tab === 'macro'
            ? NO_SOURCE
            : 'Each routine that is called appears here.'}
      />
    {/if}
  {/if}
  {#snippet footer()}
    {#if profile.fault}
      <span class="toned" data-tone="warn">
        Frame {grouped(profile.fault.frame)}: {printable(profile.fault.message)}.
      </span>
    {/if}
    {#if range && tab === 'coverage'}Coverage is of the whole run.{/if}
    {range ? `${describeRange(range)}: ` : ''}{counted(cycles, 'cycle')}{timeParts(
      profile,
      profiling.hasTests,
    )
      .map((part) => ` · ${part.name} ${percentOf(part.cycles, cycles)}`)
      .join('')}
  {/snippet}
</TableFrame>
