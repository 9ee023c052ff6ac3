<script lang="ts">
  import ChevronsDownUp from '@lucide/svelte/icons/chevrons-down-up';
  import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import type { FailureGroup } from '../../shared/failure-groups.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import GameSidebar from '../frame-chart/GameSidebar.svelte';
  import TreeFooter from '../history/TreeFooter.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import CauseFilter from '../suspects/CauseFilter.svelte';
  import Button from '../ui/Button.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import { groupTests, isOfKind, visibleRows, type TestKind } from './rows.ts';
  import StatusFilter from './StatusFilter.svelte';
  import TreeList from './TreeList.svelte';
  import UnreadTests from './UnreadTests.svelte';

  const { commands, runs, selection, suite, suspects } = useWorkbench();
  let text = $state('');
  let status = $state<TestKind | null>(null);
  /** The list shows only this group of failures. Other suspects make other groups, and so clear it. */
  let cause = $derived.by((): FailureGroup | null => {
    void suspects.groups;
    return null;
  });
  const folded = new SvelteSet<string>();
  let field: HTMLInputElement;
  let list = $state<TreeList>();

  const run = $derived(runs.shown);
  const tests = $derived(groupTests(run?.titles ?? []));
  const rows = $derived.by(() => {
    const wanted = status;
    const results = wanted && run?.results;
    const ofCause = cause && new Set(cause.indexes);
    return visibleRows(tests, {
      text,
      accepts: (index) =>
        (!ofCause || ofCause.has(index)) && (!wanted || !results || isOfKind(results.at(index), wanted)),
      isFolded: (key) => folded.has(key),
    });
  });

  // A test that is selected from elsewhere unfolds its groups.
  $effect(() => {
    const selected = selection.index;
    untrack(() => {
      for (const { key } of tests[selected]?.groups ?? []) folded.delete(key);
    });
  });

  function clearFilter(): void {
    text = '';
    status = cause = null;
  }

  function toggleAll(): void {
    if (folded.size > 0) folded.clear();
    else for (const { key } of tests.flatMap(({ groups }) => groups)) folded.add(key);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Escape') clearFilter();
    else if (event.key === 'ArrowDown' || event.key === 'Enter') list?.focus();
    else return;
    event.preventDefault();
  }

  $effect(() =>
    commands.add([
      {
        id: 'tree.filter',
        title: 'Filter tests',
        menu: 'View',
        keys: ['/', '$mod+Shift+F'],
        run: () => field.select(),
      },
      {
        id: 'tree.focus',
        title: 'Go to the test list',
        menu: 'View',
        keys: ['$mod+Shift+E'],
        enabled: () => rows.length > 0,
        run: () => list?.focus(),
      },
    ]),
  );
</script>

<section class="fill" aria-label="Test list">
  <Toolbar label="Filter">
    <input
      type="search"
      aria-label="Filter tests"
      placeholder="Filter tests"
      spellcheck="false"
      bind:this={field}
      bind:value={text}
      oninput={() => folded.clear()}
      {onkeydown}
    />
    <Button
      icon={folded.size > 0 ? ChevronsUpDown : ChevronsDownUp}
      title={folded.size > 0 ? 'Unfold all' : 'Fold all'}
      disabled={tests.length === 0}
      onclick={toggleAll}
    />
  </Toolbar>
  {#if run && tests.length > 0}
    <StatusFilter {run} bind:status />
    {#if rows.length > 0}
      <TreeList bind:this={list} {run} {rows} {folded} />
    {:else}
      <PanelState icon={SearchX} title="No test matches">
        <Button variant="outlined" label="Clear the filter" onclick={clearFilter} />
      </PanelState>
    {/if}
    <CauseFilter bind:chosen={cause} />
  {:else if run?.result?.frames}
    <GameSidebar result={run.result} frames={run.result.frames} />
  {:else if runs.busy}
    <PanelState kind="loading" title="Building" />
  {:else if run?.phase === 'error'}
    <PanelState title="No tests ran" hint="They appear here once the error is put right." />
  {:else if run?.phase === 'finished'}
    <PanelState
      title="This suite has no tests"
      hint={suite.isScript
        ? 'Add an it to the script.'
        : 'Add a describe and an it to a section that is appended to zest.suite.'}
    />
  {:else}
    <PanelState title="Not run yet">
      <CommandButton id="run.start" label="Run tests" variant="outlined" />
    </PanelState>
  {/if}
  <UnreadTests />
  <TreeFooter />
</section>

<style>
  section {
    background: var(--surface-chrome);
  }
  input {
    flex: 1;
  }
</style>
