<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import { onMount } from 'svelte';
  import CommandButton from '../commands/CommandButton.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import Split from '../ui/Split.svelte';
  import ComparisonPanel from './ComparisonPanel.svelte';
  import DiffPanel from './DiffPanel.svelte';
  import { focusOnChange, focusOnSuite, type Focus } from './focus.ts';
  import RunsPanel from './RunsPanel.svelte';
  import { useStoredRuns } from './stored-runs.svelte.ts';
  import TrendPanel from './TrendPanel.svelte';

  const stored = useStoredRuns();
  onMount(stored.list.reload);

  let chosen = $state.raw<Focus>();
  const onfocus = (focus: Focus): Focus => (chosen = focus);

  /** The focus is the user's choice while its run is stored, and otherwise a game's frames or the routine that changed most. */
  const focus = $derived.by(() => {
    const isStored = (run?: number): boolean => stored.runs.some(({ id }) => id === run);
    // A game's trend has only the runs that are like one run, so that of the whole follows the shown run.
    if (chosen?.subject.kind === 'suite' && stored.after) return focusOnSuite(stored.after);
    if (isStored(chosen?.run)) return chosen;
    if (stored.after?.game) return focusOnSuite(stored.after);
    const compared = stored.compared.value;
    const routine = compared?.routines.find(({ change }) => change === 'changed');
    if (routine && isStored(compared?.after)) return focusOnChange(routine, compared!);
    return stored.after && focusOnSuite(stored.after);
  });
</script>

<Loaded resource={stored.list} what="the history">
  {#if focus}
    <Split id="history" label="Resize the list of runs" direction="horizontal" share={36}>
      {#snippet first()}
        <Split id="history.trend" label="Resize the trend" direction="vertical" share={56}>
          {#snippet first()}<RunsPanel />{/snippet}
          {#snippet second()}<TrendPanel {focus} {onfocus} />{/snippet}
        </Split>
      {/snippet}
      {#snippet second()}
        <Split id="history.diff" label="Resize the source changes" direction="vertical" share={56}>
          {#snippet first()}<ComparisonPanel {focus} {onfocus} />{/snippet}
          {#snippet second()}<DiffPanel {focus} />{/snippet}
        </Split>
      {/snippet}
    </Split>
  {:else}
    <PanelState
      icon={History}
      title="No runs yet"
      hint={stored.problem ?? 'Every run that finishes is kept here.'}
    >
      <CommandButton id="run.start" label="Run tests" variant="outlined" />
    </PanelState>
  {/if}
</Loaded>
