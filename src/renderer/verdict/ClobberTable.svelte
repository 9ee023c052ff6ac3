<script lang="ts">
  import type { Execution } from '../../shared/debug.ts';
  import { hex } from '../../shared/format.ts';
  import type { Clobber } from '../../shared/results.ts';
  import ExecutionLink from '../debugger/ExecutionLink.svelte';

  const { clobbers }: { clobbers: (Clobber & { guilty?: Execution | null })[] } = $props();
  /** Neighbours with one culprit, such as the halves of a pair, share its cell. */
  const isWithPrevious = (index: number): boolean =>
    index > 0 &&
    !!clobbers[index].guilty &&
    clobbers[index].guilty.moment === clobbers[index - 1].guilty?.moment;

  function rowsSharedFrom(index: number): number {
    return index + 1 < clobbers.length && isWithPrevious(index + 1) ? 1 + rowsSharedFrom(index + 1) : 1;
  }
</script>

<table class="table" aria-label="Clobbered registers">
  <thead>
    <tr>
      <th scope="col">Register</th>
      <th scope="col" class="figure">Expected</th>
      <th scope="col" class="figure">Actual</th>
      <th scope="col">Clobbered by</th>
    </tr>
  </thead>
  <tbody>
    {#each clobbers as clobber, index (clobber.register)}
      <tr>
        <th scope="row" class="mono">{clobber.register.toUpperCase()}</th>
        <td class="figure">{hex(clobber.expected, clobber.bits)}</td>
        <td class="figure">{hex(clobber.actual, clobber.bits)}</td>
        {#if !isWithPrevious(index)}<td class="culprit" rowspan={rowsSharedFrom(index)}>
            {#if clobber.guilty}
              <ExecutionLink execution={clobber.guilty} />
            {:else if clobber.guilty === null}
              <span class="muted">Before this test</span>
            {/if}
          </td>{/if}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table :is(th, td) {
    padding-inline: var(--space-1);
    vertical-align: baseline;
  }
  table :is(.culprit, thead th:last-child) {
    padding-left: var(--space-3);
  }
</style>
