<!-- @component Lists the selected failure's suspects, likeliest first, and the tests that share the first. -->
<script lang="ts">
  import LoaderCircle from '@lucide/svelte/icons/loader-circle';
  import { counted, printable } from '../../shared/format.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import TestLinks from '../ui/TestLinks.svelte';
  import SuspectCard from './SuspectCard.svelte';

  const { runs, selection, suspects } = useWorkbench();
  const [first, ...others] = $derived(suspects.ranked);
  const problem = $derived(runs.shown?.suspects?.problem);
  const fellows = $derived(
    suspects.groups
      .find(({ indexes }) => indexes.includes(selection.index))
      ?.indexes.filter((index) => index !== selection.index) ?? [],
  );
</script>

<section aria-label="Suspects">
  {#if suspects.isPending}
    <p class="loading muted"><LoaderCircle size={13} class="spinning" />Looking for the broken line</p>
  {:else if problem}
    <p class="muted">{printable(problem)}</p>
    <Button variant="outlined" label="Search again" onclick={() => suspects.search(runs.shown!)} />
  {:else if first}
    {#key first}
      <div class="first" role="group" aria-label="First suspect">
        <h4>{first.isCertain ? 'Cause' : 'Likely cause'}</h4>
        <SuspectCard suspect={first} />
        {#if fellows.length > 0}
          <details>
            <summary class="muted">
              {counted(fellows.length, 'more test fails', 'more tests fail')} with the same first suspect
            </summary>
            <div class="fellows"><TestLinks tests={fellows} /></div>
          </details>
        {/if}
      </div>
      {#if others.length > 0}
        <h4 class="muted">Other suspects</h4>
        <ol aria-label="Other suspects" start="2">
          {#each others as suspect (suspect)}<li><SuspectCard {suspect} /></li>{/each}
        </ol>
      {/if}
    {/key}
  {:else if !runs.shown?.result}
    <p class="muted">The run did not finish, so it has no suspects. Run it again.</p>
  {:else}
    <p class="muted">No line of the program is suspected.</p>
  {/if}
</section>

<style>
  .loading {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  p {
    padding: var(--space-1) var(--space-2);
    overflow-wrap: anywhere;
  }
  .first {
    padding: 6px 10px;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
  }
  h4 {
    font-size: inherit;
    font-weight: 600;
  }
  .first h4 {
    display: inline;
    margin-right: var(--space-1);
  }
  section > h4 {
    margin: var(--space-2) var(--space-2) 0;
    font-size: var(--text-small);
  }
  details {
    font-size: var(--text-small);
  }
  summary {
    width: fit-content;
    cursor: pointer;
  }
  .fellows {
    max-height: 168px;
    overflow: auto;
  }
  ol {
    padding-left: 28px;
    list-style: decimal;
  }
  li {
    margin-top: 6px;
  }
  li::marker {
    color: var(--text-muted);
    font-size: var(--text-small);
  }
</style>
