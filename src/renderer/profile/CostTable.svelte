<!-- @component Routines or macros with their costs. Min and max open that call in the debugger. -->
<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import Hourglass from '@lucide/svelte/icons/hourglass';
  import { counted, grouped, printable, toScanlines } from '../../shared/format.ts';
  import type { CallRef, ProfileRow } from '../../shared/profile.ts';
  import { REGIONS } from '../../shared/systems.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import Budget from './Budget.svelte';
  import { isChosen, type Chosen, type PanelProps } from './chosen.ts';
  import { debugCall } from './debug-call.ts';

  interface Props extends PanelProps {
    kind: Chosen['kind'];
    rows: ProfileRow[];
    inScanlines: boolean;
  }

  const FIRST_ROWS = 200;
  const COLUMNS = [
    { key: 'calls', heading: 'Calls' },
    { key: 'min', heading: 'Min', title: 'The cheapest call, with what it calls' },
    { key: 'average', heading: 'Average' },
    { key: 'max', heading: 'Max', title: 'The dearest call, with what it calls' },
    { key: 'self', heading: 'Self', title: 'All calls, without what they call' },
    { key: 'total', heading: 'Total', title: 'All calls, with what they call' },
    { key: 'size', heading: 'Bytes' },
  ] as const;

  const { profile, kind, rows, inScanlines, colourOf, chosen, onchoose }: Props = $props();
  const workbench = useWorkbench();
  let order = $state<(typeof COLUMNS)[number]['key']>('self');
  let limit = $state(FIRST_ROWS);
  const sorted = $derived(rows.toSorted((a, b) => (b[order] ?? 0) - (a[order] ?? 0)));

  function amount(cycles: number): string {
    if (!inScanlines) return grouped(Math.round(cycles));
    const [whole, fraction] = toScanlines(cycles, profile.timing.cyclesPerLine).toFixed(2).split('.');
    return `${grouped(Number(whole))}.${fraction}`;
  }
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
      {#each COLUMNS as column (column.key)}
        <th class="figure" aria-sort={order === column.key ? 'descending' : undefined}>
          <button
            class="sort"
            title={'title' in column ? column.title : undefined}
            onclick={() => (order = column.key)}
          >
            {#if order === column.key}<ArrowDown size={11} />{/if}{column.heading}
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
        {@render callLink(row.min, row.minCall, 'cheapest')}
        <td class="figure">{amount(row.average)}</td>
        {@render callLink(row.max, row.maxCall, 'dearest')}
        <td class="figure">{amount(row.self)}</td>
        <td class="figure">{amount(row.total)}</td>
        <td class="figure muted">{row.size ? grouped(row.size) : ''}</td>
        {#each REGIONS as region (region)}
          <td class="figure"><Budget cycles={row.max} budget={profile.vblank[region]} /></td>
        {/each}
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
  .swatch {
    flex: none;
    width: 9px;
    height: 9px;
    border-radius: 2px;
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
