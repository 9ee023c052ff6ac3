<!-- @component A table under tabs and a filter. Each row holds a button; the arrow keys choose the next. -->
<script lang="ts" generics="Row">
  import type { Snippet } from 'svelte';
  import { grouped } from '../../shared/format.ts';
  import Button from './Button.svelte';
  import PanelState from './PanelState.svelte';
  import TableFrame from './TableFrame.svelte';

  interface Props {
    label: string;
    tabs: { id: string; title: string }[];
    tab: string;
    rows: Row[];
    /** Returns the text that the filter searches. */
    textOf(row: Row): string;
    chosen: Row | undefined;
    onchoose(row: Row): void;
    headings: Snippet;
    /** The cell with `class="name"` takes the room that the others leave. */
    cells: Snippet<[Row]>;
    empty: Snippet;
    end?: Snippet;
    footer: Snippet;
  }

  const FIRST_ROWS = 300;

  let {
    label,
    tabs,
    tab = $bindable(),
    rows,
    textOf,
    chosen,
    onchoose,
    headings,
    cells,
    empty,
    end,
    footer,
  }: Props = $props();
  let filter = $state('');
  let showsAll = $state(false);
  let body = $state<HTMLElement>();
  const matching = $derived(rows.filter((row) => textOf(row).toLowerCase().includes(filter)));
  const chosenIndex = $derived(chosen === undefined ? -1 : matching.indexOf(chosen));
  const shown = $derived(showsAll || chosenIndex >= FIRST_ROWS ? matching : matching.slice(0, FIRST_ROWS));

  $effect(() => body?.children[chosenIndex]?.scrollIntoView({ block: 'nearest' }));

  function onkeydown(event: KeyboardEvent, index: number): void {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const button = step && body!.children[index + step]?.querySelector('button');
    if (!button) return;
    event.preventDefault();
    button.focus();
    button.click();
  }
</script>

<TableFrame {label} {tabs} bind:tab onfilter={(text) => (filter = text)} {end} {footer}>
  {#if matching.length > 0}
    <table class="table" aria-label={label}>
      <thead><tr>{@render headings()}</tr></thead>
      <tbody bind:this={body}>
        {#each shown as row, index (row)}
          <tr
            aria-current={row === chosen}
            onclick={() => onchoose(row)}
            onkeydown={(event) => onkeydown(event, index)}
          >
            {@render cells(row)}
          </tr>
        {/each}
      </tbody>
    </table>
    {#if shown.length < matching.length}
      <Button label="Show all {grouped(matching.length)}" onclick={() => (showsAll = true)} />
    {/if}
  {:else if rows.length > 0}
    <PanelState title="No row matches" hint="Clear the filter." />
  {:else}
    {@render empty()}
  {/if}
</TableFrame>

<style>
  tr {
    scroll-margin-top: var(--row-height);
  }
</style>
