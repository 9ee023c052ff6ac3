<!-- @component Lists routines or macros with their costs. Min and Max open that call in the debugger. -->
<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import Hourglass from '@lucide/svelte/icons/hourglass';
  import { counted, grouped, printable } from '../../shared/format.ts';
  import {
    selfWorkOf,
    spansFrames,
    totalWorkOf,
    type CallRef,
    type ProfileRow,
  } from '../../shared/profile.ts';
  import { REGIONS } from '../../shared/systems.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import Budget from './Budget.svelte';
  import { isChosen, type Chosen, type PanelProps } from './chosen.ts';
  import { formatCost } from './cost-text.ts';
  import { debugCall } from './debug-call.ts';

  interface Props extends PanelProps {
    kind: Chosen['kind'];
    rows: ProfileRow[];
    inScanlines: boolean;
  }

  interface Column {
    heading: string;
    figure(row: ProfileRow): number;
    title?: string;
  }

  const MAX_INITIAL_ROWS = 200;
  const COLUMNS: Column[] = [
    { heading: 'Calls', figure: ({ calls }) => calls },
    {
      heading: 'Min',
      figure: ({ work }) => work.min,
      title: 'The least work of one call, with what it calls',
    },
    { heading: 'Average', figure: ({ work }) => work.average },
    {
      heading: 'Max',
      figure: ({ work }) => work.max,
      title: 'The most work of one call, with what it calls',
    },
    { heading: 'Self', figure: selfWorkOf, title: 'The work of all calls, without what they call' },
    { heading: 'Total', figure: totalWorkOf, title: 'The work of all calls, with what they call' },
    {
      heading: 'Idle',
      figure: ({ idle }) => idle,
      title: 'Halted or in a wait loop, and left out of the other figures',
    },
    { heading: 'Bytes', figure: ({ size }) => size ?? 0 },
  ];

  const { profile, kind, rows, inScanlines, colourOf, chosen, onchoose }: Props = $props();
  const workbench = useWorkbench();
  let wantedOrder = $state('Self');
  let limit = $state(MAX_INITIAL_ROWS);
  const showsIdle = $derived(profile.idle > 0);
  const columns = $derived(COLUMNS.filter(({ heading }) => showsIdle || heading !== 'Idle'));
  const order = $derived(
    columns.find(({ heading }) => heading === wantedOrder) ??
      columns.find(({ heading }) => heading === 'Self')!,
  );
  const sorted = $derived(rows.toSorted((a, b) => order.figure(b) - order.figure(a)));

  const amount = (cycles: number): string => formatCost(cycles, profile.timing, inScanlines);
</script>

{#snippet callLink(cycles: number, call: CallRef, which: string)}
  <td class="figure">
    <button
      class="call"
      title="Debug the {which} call"
      onclick={(event) => {
        event.stopPropagation();
        debugCall(workbench, call);
      }}
    >
      {amount(cycles)}
    </button>
  </td>
{/snippet}

<table class="table" aria-label={kind === 'macro' ? 'Macros' : 'Routines'}>
  <thead>
    <tr>
      <th>{kind === 'macro' ? 'Macro' : 'Routine'}</th>
      {#each columns as column (column)}
        <th class="figure" aria-sort={order === column ? 'descending' : undefined}>
          <button class="sort" title={column.title} onclick={() => (wantedOrder = column.heading)}>
            {#if order === column}<ArrowDown size={11} />{/if}{column.heading}
          </button>
        </th>
      {/each}
      {#each REGIONS as region (region)}
        <th class="figure" title="Max against the {grouped(profile.vblank[region])} cycles of VBlank">
          {region.toUpperCase()} VBlank
        </th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each sorted.slice(0, limit) as row (row)}
      {@const { name, unfinished } = row}
      <tr aria-current={isChosen({ kind, name }, chosen)} onclick={() => onchoose({ kind, name })}>
        <td class="name">
          <button title={printable(name)}>
            {#if kind === 'routine'}<span class="swatch" style:background={colourOf({ kind, name })}
              ></span>{/if}
            <span class="mono truncate">{printable(name)}</span>
            {#if unfinished}
              {@const remark = `${counted(unfinished, 'call')} had not returned by the end`}
              <span class="remark muted" role="img" aria-label={remark} title={remark}>
                <Hourglass size={12} />
              </span>
            {/if}
          </button>
        </td>
        <td class="figure">{grouped(row.calls)}</td>
        {@render callLink(row.work.min, row.minWorkCall, 'fastest')}
        <td class="figure">{amount(row.work.average)}</td>
        {@render callLink(row.work.max, row.maxWorkCall, 'slowest')}
        <td class="figure">{amount(selfWorkOf(row))}</td>
        <td class="figure">{amount(totalWorkOf(row))}</td>
        {#if showsIdle}<td class="figure muted">{row.idle > 0 ? amount(row.idle) : ''}</td>{/if}
        <td class="figure muted">{row.size ? grouped(row.size) : ''}</td>
        {#if spansFrames(row, profile.timing)}
          <td
            class="spans muted"
            colspan={REGIONS.length}
            title="Its calls go on from frame to frame, so VBlank is no measure of them"
          >
            spans frames
          </td>
        {:else}
          {#each REGIONS as region (region)}
            <td class="figure"><Budget cycles={row.work.max} budget={profile.vblank[region]} /></td>
          {/each}
        {/if}
      </tr>
    {/each}
  </tbody>
</table>
{#if rows.length > limit}
  <Button label="Show all {grouped(rows.length)}" onclick={() => (limit = Infinity)} />
{/if}

<style>
  .sort {
    display: flex;
    align-items: center;
    gap: 2px;
    margin-left: auto;
  }
  .name button {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    width: 100%;
  }
  td.spans {
    font-size: var(--text-small);
    text-align: right;
  }
  .remark {
    display: flex;
  }
  .call {
    color: var(--accent);
  }
  .call:hover {
    text-decoration: underline;
  }
</style>
