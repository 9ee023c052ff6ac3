<!-- @component Selecting a run puts it into the panels. With Shift, a click chooses the run to compare it with. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { VList } from 'virtua/svelte';
  import { clamp } from '../../shared/clamp.ts';
  import type { RunSummary } from '../../shared/history.ts';
  import RunRow from './RunRow.svelte';
  import { useStoredRuns } from './stored-runs.svelte.ts';

  const ROW_PIXELS = 44;

  const { onopen }: { onopen(id: number): void } = $props();
  const stored = useStoredRuns();
  const id = $props.id();
  let list: VList<RunSummary>;

  const cursor = $derived(stored.runs.findIndex((run) => run === stored.selected));

  $effect(() => {
    if (cursor >= 0) untrack(() => list.scrollToIndex(cursor, { align: 'nearest' }));
  });

  function moveTo(index: number): void {
    void stored.show(stored.runs[clamp(index, 0, stored.runs.length - 1)].id);
  }

  function onkeydown(event: KeyboardEvent): void {
    const page = Math.floor(list.getViewportSize() / ROW_PIXELS);
    const targets: Record<string, number> = {
      ArrowDown: cursor + 1,
      ArrowUp: cursor - 1,
      PageDown: cursor + page,
      PageUp: cursor - page,
      Home: 0,
      End: stored.runs.length,
    };
    if (event.key in targets) moveTo(targets[event.key]);
    else if (event.key === 'Enter' && stored.selected) onopen(stored.selected.id);
    else return;
    event.preventDefault();
  }
</script>

<div class="fill">
  <VList
    bind:this={list}
    role="listbox"
    aria-label="Runs"
    aria-activedescendant={stored.selected && `${id}-${stored.selected.id}`}
    tabindex={0}
    data={stored.runs}
    getKey={(run) => run.id}
    itemSize={ROW_PIXELS}
    keepMounted={cursor < 0 ? [] : [cursor]}
    {onkeydown}
  >
    {#snippet children(run, index)}
      <RunRow
        {run}
        isReference={run === stored.before}
        id="{id}-{run.id}"
        style="height: {ROW_PIXELS}px"
        selected={index === cursor}
        onclick={(event) => (event.shiftKey ? (stored.reference = run.id) : moveTo(index))}
        ondblclick={() => onopen(run.id)}
      />
    {/snippet}
  </VList>
</div>

<style>
  div :global([role='listbox']) {
    outline: none;
  }
  div :global([role='listbox']:focus-visible [aria-selected='true']) {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
</style>
