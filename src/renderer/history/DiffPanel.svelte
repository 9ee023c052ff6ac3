<!-- @component This panel shows the source diff of the routine in focus, or of every file. -->
<script lang="ts">
  import FileDiffIcon from '@lucide/svelte/icons/file-diff';
  import type { FileDiff, RoutineChange } from '../../shared/comparison.ts';
  import { printable } from '../../shared/format.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import { resource } from '../ui/resource.svelte.ts';
  import Toolbar from '../ui/Toolbar.svelte';
  import DiffTable from './DiffTable.svelte';
  import { changeInFocus, type Focus } from './focus.ts';
  import { useStoredRuns, type Compared } from './stored-runs.svelte.ts';

  interface Shown {
    heading: string;
    diffs: FileDiff[];
  }

  const { focus }: { focus: Focus } = $props();
  const { connection } = useWorkbench();
  const stored = useStoredRuns();
  let allFiles = $state(false);

  const compared = $derived(stored.compared.value);
  const routine = $derived.by(() => {
    const change = compared && changeInFocus(focus, compared);
    return change && 'kind' in change ? change : undefined;
  });
  const shown = resource(() => (compared ? load(compared, allFiles ? undefined : routine) : null));

  /** A routine whose own lines are the same was changed by something else, so then every file is shown. */
  async function load({ before, after }: Compared, change?: RoutineChange): Promise<Shown> {
    let heading = 'Changes to the source';
    if (change) {
      const routine = { before: change.before?.index ?? null, after: change.after?.index ?? null };
      const diff = await connection.call('history.diffRoutine', { before, after, routine });
      if (diff?.hunks.length) return { heading: `Changes to ${change.name}`, diffs: [diff] };
      if (diff) heading = `Changes outside ${change.name}, whose own lines are the same`;
    }
    return { heading, diffs: await connection.call('history.diffSources', { before, after }) };
  }
</script>

<section class="fill" aria-label="Source changes">
  <Toolbar label="Source changes">
    <h2 class="truncate">{printable(shown.value?.heading ?? 'Changes to the source')}</h2>
    {#snippet end()}
      {#if routine}<Button
          label="All files"
          aria-pressed={allFiles}
          onclick={() => (allFiles = !allFiles)}
        />{/if}
    {/snippet}
  </Toolbar>
  {#if compared}
    <Loaded resource={shown} what="the source">
      {#snippet children({ diffs })}
        {#if diffs.length > 0}
          <!-- It scrolls, so the keyboard must reach it. -->
          <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
          <div tabindex="0">
            {#each diffs as diff (diff)}<DiffTable {diff} />{/each}
          </div>
        {:else}
          <PanelState
            icon={FileDiffIcon}
            title="No source file differs"
            hint="Binary files are not compared, nor is source that a ROM’s symbol file could not find."
          />
        {/if}
      {/snippet}
    </Loaded>
  {:else}
    <PanelState
      icon={FileDiffIcon}
      title="Nothing to show yet"
      hint="Your edits between two runs appear here."
    />
  {/if}
</section>

<style>
  div {
    overflow: auto;
  }
</style>
