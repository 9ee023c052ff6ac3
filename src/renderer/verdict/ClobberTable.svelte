<script lang="ts">
  import type { Execution } from '../../shared/debug.ts';
  import { hex } from '../../shared/format.ts';
  import type { Clobber } from '../../shared/results.ts';
  import ExecutionLink from '../debugger/ExecutionLink.svelte';

  /** `guilty` is absent until the debugger has found the instruction. */
  const { clobbers }: { clobbers: (Clobber & { guilty?: Execution | null })[] } = $props();
  /** Registers with one culprit, such as the halves of a pair, name it once. */
  const groups = $derived([...Map.groupBy(clobbers, ({ guilty }) => guilty && guilty.moment).values()]);
  /** A table of 32-bit values has no room for a fourth column. */
  const isWide = $derived(clobbers.some(({ bits }) => bits > 16));
</script>

{#snippet culprit(guilty: Execution | null | undefined)}
  {#if guilty}
    <ExecutionLink execution={guilty} />
  {:else if guilty === null}
    <span class="muted">Before this test</span>
  {/if}
{/snippet}

<table class={['table', { isWide }]} aria-label="Clobbered registers">
  <thead>
    <tr>
      <th scope="col">Register</th>
      <th scope="col" class="figure">Expected</th>
      <th scope="col" class="figure">Actual</th>
      {#if !isWide}<th scope="col" class="culprit">Clobbered by</th>{/if}
    </tr>
  </thead>
  {#each groups as group (group[0].register)}
    <tbody>
      {#each group as { register, bits, expected, actual, guilty }, index (register)}
        <tr>
          <th scope="row" class="mono">{register.toUpperCase()}</th>
          <td class="figure">{hex(expected, bits)}</td>
          <td class="figure">{hex(actual, bits)}</td>
          {#if !isWide && index === 0}<td class="culprit" rowspan={group.length}>
              {@render culprit(guilty)}
            </td>{/if}
        </tr>
      {/each}
      {#if isWide}
        <tr>
          <td class="culprit" colspan="3">
            <span class="muted">by</span>
            {@render culprit(group[0].guilty)}
          </td>
        </tr>
      {/if}
    </tbody>
  {/each}
</table>

<style>
  table :is(th, td) {
    padding-inline: var(--space-1);
    vertical-align: baseline;
  }
  table .culprit {
    padding-left: var(--space-3);
  }
  .isWide .culprit {
    border-bottom: 1px solid var(--border);
  }
</style>
