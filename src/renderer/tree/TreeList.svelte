<!-- @component Renders the tree's rows as a virtual list, and handles the keys that move through them. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { SvelteSet } from 'svelte/reactivity';
  import { VList } from 'virtua/svelte';
  import { clamp } from '../../shared/clamp.ts';
  import type { Run } from '../state/run.svelte.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import type { GroupRow, Row } from './rows.ts';
  import TreeRow from './TreeRow.svelte';

  /** This must equal `--row-height` in styles/tokens.css. */
  const ROW_PIXELS = 24;

  const { run, rows, folded }: { run: Run; rows: Row[]; folded: SvelteSet<string> } = $props();
  const { selection } = useWorkbench();
  const id = $props.id();
  let list: VList<Row>;

  /** The keyboard cursor follows the selection, but can also rest on a group, which cannot be selected. */
  let cursorKey = $derived(`test ${selection.index}`);
  const cursor = $derived(rows.findIndex(({ key }) => key === cursorKey));

  $effect(() => {
    if (cursor >= 0) untrack(() => list.scrollToIndex(cursor, { align: 'nearest' }));
  });

  export function focus(): void {
    document.getElementById(id)!.focus();
    if (cursor < 0) moveTo(rows.findIndex(({ kind }) => kind === 'test'));
  }

  function moveTo(index: number): void {
    const row = rows[clamp(index, 0, rows.length - 1)];
    if (row.kind === 'test') selection.selectTest(row.index);
    cursorKey = row.key;
  }

  function toggle({ key }: GroupRow): void {
    if (!folded.delete(key)) folded.add(key);
  }

  function activate(index: number): void {
    const row = rows[index];
    moveTo(index);
    if (row.kind === 'group') toggle(row);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const row = cursor < 0 ? undefined : rows[cursor];
    const page = Math.floor(list.getViewportSize() / ROW_PIXELS) - 1;
    const actions: Record<string, () => void> = {
      ArrowDown: () => moveTo(cursor + 1),
      ArrowUp: () => moveTo(cursor - 1),
      PageDown: () => moveTo(cursor + page),
      PageUp: () => moveTo(cursor - page),
      Home: () => moveTo(0),
      End: () => moveTo(rows.length),
      Enter: () => row && activate(cursor),
      ' ': () => row && activate(cursor),
      ArrowLeft() {
        if (row?.kind === 'group' && !row.folded) folded.add(row.key);
        else if (row?.parent) moveTo(rows.indexOf(row.parent));
      },
      ArrowRight() {
        if (row?.kind === 'group' && !folded.delete(row.key)) moveTo(cursor + 1);
      },
    };
    if (!(event.key in actions)) return;
    event.preventDefault();
    actions[event.key]();
  }
</script>

<div class="fill">
  <VList
    bind:this={list}
    {id}
    role="tree"
    aria-label="Tests"
    aria-activedescendant={cursor < 0 ? undefined : `${id}-${cursor}`}
    tabindex={0}
    data={rows}
    getKey={(row) => row.key}
    itemSize={ROW_PIXELS}
    keepMounted={cursor < 0 ? [] : [cursor]}
    {onkeydown}
  >
    {#snippet children(row, index)}
      <TreeRow
        id="{id}-{index}"
        {run}
        {row}
        selected={row.kind === 'test' && row.index === selection.index}
        atCursor={index === cursor}
        onclick={() => activate(index)}
      />
    {/snippet}
  </VList>
</div>

<style>
  /* The row at the cursor shows the focus. */
  div :global([role='tree'][aria-activedescendant]) {
    outline: none;
  }
</style>
