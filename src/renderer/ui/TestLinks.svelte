<!-- @component Links to tests of the shown run, given by index. A click selects the test. -->
<script lang="ts">
  import { grouped, printable } from '../../shared/format.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import StatusIcon from './StatusIcon.svelte';

  const MAX_TESTS = 200;

  const { tests }: { tests: number[] } = $props();
  const { runs, selection } = useWorkbench();
</script>

{#each tests.slice(0, MAX_TESTS) as index (index)}
  {@const test = runs.shown?.results[index]}
  {#if test}
    <button onclick={() => selection.selectTest(index)}>
      <StatusIcon status={test.status} />
      <span class="truncate">
        {printable(test.name)} <span class="muted">{printable(test.describe)}</span>
      </span>
    </button>
  {/if}
{/each}
{#if tests.length > MAX_TESTS}<p class="muted">and {grouped(tests.length - MAX_TESTS)} more</p>{/if}

<style>
  p,
  button {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    width: 100%;
    min-height: var(--row-height);
    padding: 0 var(--space-3);
  }
  button:hover {
    background: var(--surface-hover);
  }
</style>
