<!-- @component The banks, the table of their sections and the source, which share the chosen section. -->
<script lang="ts">
  import { counted, grouped, printable } from '../../shared/format.ts';
  import type { MemoryUse } from '../../shared/memory-use.ts';
  import SourcePanel from '../source/SourcePanel.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import PanelState from '../ui/PanelState.svelte';
  import Split from '../ui/Split.svelte';
  import TablePanel from '../ui/TablePanel.svelte';
  import Banks from './Banks.svelte';
  import { discardedRows, mapBanks, type SectionRow } from './sections.ts';

  const { use, isComplete }: { use: MemoryUse; isComplete: boolean } = $props();
  const { selection } = useWorkbench();
  const banks = $derived(mapBanks(use));
  const placed = $derived(banks.flatMap(({ sections }) => sections));
  const discarded = $derived(discardedRows(use));
  const tabs = $derived([
    { id: 'placed', title: `Sections (${grouped(placed.length)})` },
    ...(isComplete ? [{ id: 'discarded', title: `Discarded (${grouped(discarded.length)})` }] : []),
  ]);
  let tab = $state('placed');
  const isPlaced = $derived(tab === 'placed' || !isComplete);
  const rows: SectionRow[] = $derived(isPlaced ? placed : discarded);
  let chosen = $state.raw<SectionRow>();

  function choose(row: SectionRow): void {
    chosen = row;
    if (row.start !== undefined) tab = 'placed';
    if (row.location) selection.reveal(row.location);
  }
</script>

{#snippet table()}
  <TablePanel
    label="Sections"
    {tabs}
    bind:tab
    {rows}
    textOf={({ name, memory, location }) => `${name} ${memory} ${location?.file ?? ''}`}
    {chosen}
    onchoose={choose}
  >
    {#snippet headings()}
      <th>Section</th>
      <th>Memory</th>
      {#if isPlaced}<th class="figure" title="In ROM the offset into the bank, in RAM the address">
          Start
        </th>{/if}
      <th class="figure">Bytes</th>
    {/snippet}
    {#snippet cells({ name, memory, start, size, colour })}
      <td class="name">
        <button title={printable(name)}>
          {#if colour}<span class="swatch" style:background={colour}></span>{/if}
          <span class="mono truncate">{printable(name)}</span>
        </button>
      </td>
      <td class="muted">{memory}</td>
      {#if isPlaced}<td class="figure muted">{start}</td>{/if}
      <td class="figure">{grouped(size)}</td>
    {/snippet}
    {#snippet empty()}
      <PanelState
        title="Nothing was discarded"
        hint="A section that nothing refers to would be listed here."
      />
    {/snippet}
    {#snippet footer()}
      {@const bytes = rows.reduce((sum, { size }) => sum + size, 0)}
      {counted(bytes, 'byte')}{isPlaced ? '' : ' left out, since nothing refers to them'}
    {/snippet}
  </TablePanel>
{/snippet}

<Split id="memory" label="Resize the map" direction="vertical" share={42}>
  {#snippet first()}<Banks {banks} {isComplete} {chosen} onchoose={choose} />{/snippet}
  {#snippet second()}
    <Split id="memory.sections" label="Resize the table" direction="horizontal" share={50} first={table}>
      {#snippet second()}
        <section class="fill" aria-label="Source">
          {#if chosen && !chosen.location}
            <PanelState
              title="No source for this section"
              hint={isComplete
                ? 'No line of the source made these bytes.'
                : 'If you opened a ROM, open its source instead.'}
            />
          {:else}
            <SourcePanel />
          {/if}
        </section>
      {/snippet}
    </Split>
  {/snippet}
</Split>

<style>
  button {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    width: 100%;
  }
  .swatch {
    flex: 0 0 9px;
    aspect-ratio: 1;
    border-radius: 2px;
  }
</style>
