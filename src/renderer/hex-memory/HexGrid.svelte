<!-- @component Scrolls through a memory, and tells which bytes it needs. -->
<script lang="ts" module>
  export interface ByteRange {
    address: number;
    size: number;
  }
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import { clamp } from '../../shared/clamp.ts';
  import type { MemoryView } from '../../shared/debug.ts';
  import { hex, printable } from '../../shared/format.ts';
  import { symbolAt } from './symbols.ts';

  interface Props {
    /** This is the size of the whole address space, in bytes. */
    size: number;
    addressBits: number;
    cursor: number;
    view?: MemoryView;
    onscroll(range: ByteRange): void;
    onchoose(address: number): void;
    onactivate(): void;
  }

  const COLUMNS = 16;
  /** The height is in CSS pixels. */
  const ROW_HEIGHT = 20;
  /** This many rows are drawn beyond each edge, so that scrolling shows no gap. */
  const OVERSCAN_ROWS = 4;
  /** The scroll bar covers the cursor's page alone: a row for all of 16 MB is taller than browsers allow. */
  const PAGE_BYTES = 0x20000;

  const { size, addressBits, cursor, view, onscroll, onchoose, onactivate }: Props = $props();
  let grid: HTMLElement;
  let height = $state(0);
  let scrolled = $state(0);

  const page = $derived(cursor - (cursor % PAGE_BYTES));
  const rowCount = $derived(Math.ceil(Math.min(PAGE_BYTES, size - page) / COLUMNS));
  const firstRow = $derived(clamp(Math.floor(scrolled / ROW_HEIGHT) - OVERSCAN_ROWS, 0, rowCount - 1));
  const drawnRows = $derived(
    Math.min(rowCount - firstRow, Math.ceil(height / ROW_HEIGHT) + 2 * OVERSCAN_ROWS),
  );
  const rows = $derived(Array.from({ length: drawnRows }, (_, row) => page + (firstRow + row) * COLUMNS));
  const symbols = $derived(view?.symbols ?? []);

  $effect(() => onscroll({ address: rows[0], size: rows.length * COLUMNS }));
  $effect(() => {
    const top = Math.floor((cursor - page) / COLUMNS) * ROW_HEIGHT;
    const lowest = top + ROW_HEIGHT - grid.clientHeight;
    const isNear = grid.scrollTop >= lowest - ROW_HEIGHT && grid.scrollTop <= top + ROW_HEIGHT;
    grid.scrollTop = isNear ? clamp(grid.scrollTop, lowest, top) : top - ROW_HEIGHT;
    untrack(() => (scrolled = grid.scrollTop));
  });

  function onkeydown(event: KeyboardEvent): void {
    const screenful = Math.max(1, Math.floor(height / ROW_HEIGHT)) * COLUMNS;
    const distances: Record<string, number> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -COLUMNS,
      ArrowDown: COLUMNS,
      PageUp: -screenful,
      PageDown: screenful,
    };
    if (event.key === 'Enter') onactivate();
    else if (event.key in distances) onchoose(clamp(cursor + distances[event.key], 0, size - 1));
    else return;
    event.preventDefault();
  }
</script>

<div
  bind:this={grid}
  bind:clientHeight={height}
  class="grid mono"
  role="grid"
  aria-label="Bytes"
  aria-activedescendant={cursor >= rows[0] && cursor < rows[0] + rows.length * COLUMNS
    ? `byte-${cursor}`
    : undefined}
  tabindex="0"
  style:line-height="{ROW_HEIGHT}px"
  onscroll={() => (scrolled = grid.scrollTop)}
  {onkeydown}
>
  <div role="rowgroup" style:height="{rowCount * ROW_HEIGHT}px" style:padding-top="{firstRow * ROW_HEIGHT}px">
    {#each rows as first (first)}
      {@const starting = symbols.filter(({ address }) => address >= first && address < first + COLUMNS)}
      {@const names = printable(starting.map(({ name }) => name).join(', '))}
      <div role="row">
        <span role="rowheader" class="muted">{hex(first, addressBits)}</span>
        {#each { length: Math.min(COLUMNS, size - first) }, column}
          {@const address = first + column}
          {@const value = view?.bytes[address - view.address]}
          {@const was = view?.previous?.[address - view.address] ?? value}
          <!-- The grid handles the keyboard for all its cells. -->
          <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
          <span
            id="byte-{address}"
            role="gridcell"
            class={[
              'byte',
              {
                changed: was !== value,
                muted: !value,
                starts: starting.some((each) => each.address === address),
              },
            ]}
            aria-selected={address === cursor}
            title="{symbolAt(symbols, address) ?? hex(address, addressBits)}{was === value
              ? ''
              : `, was ${hex(was!)}`}"
            onclick={() => onchoose(address)}
            ondblclick={onactivate}
          >
            {value === undefined ? '··' : hex(value).slice(1)}
          </span>
        {/each}
        <span role="gridcell" class="names muted truncate" title={names}>{names}</span>
      </div>
    {/each}
  </div>
</div>

<style>
  .grid {
    flex: 1;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
    outline: none;
    user-select: none;
  }
  [role='row'] {
    display: flex;
    padding: 0 var(--space-3);
  }
  [role='rowheader'] {
    margin-right: var(--space-2);
  }
  .byte {
    flex: none;
    width: 22px;
    text-align: center;
    cursor: pointer;
  }
  .byte:nth-child(10) {
    margin-left: 6px;
  }
  .byte:hover {
    background: var(--surface-hover);
  }
  .starts {
    box-shadow: inset 1px 0 var(--border-strong);
  }
  .changed {
    background: var(--warn-tint);
    color: var(--warn);
    font-weight: 700;
    text-decoration: underline;
  }
  [aria-selected='true'] {
    border-radius: 3px;
    outline: 1px solid var(--accent);
    outline-offset: -1px;
  }
  .grid:focus-visible [aria-selected='true'] {
    outline-width: 2px;
  }
  .names {
    margin-left: var(--space-3);
    font-size: var(--text-small);
  }
</style>
