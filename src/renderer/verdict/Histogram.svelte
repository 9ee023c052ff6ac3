<!-- @component Draws how many cases took how many cycles. A bar of one case in 65,536 is still tall enough to see. -->
<script lang="ts">
  import { counted, grouped } from '../../shared/format.ts';
  import type { SweepSummary } from '../../shared/script-steps.ts';

  type Bar = SweepSummary['histogram'][number];

  const { bars }: { bars: Bar[] } = $props();
  const tallest = $derived(Math.max(...bars.map(({ cases }) => cases)));
  let pointedAt = $state.raw<Bar | null>(null);

  function describe({ from, to, cases }: Bar): string {
    return `${counted(cases, 'case')} of ${from < to ? `${grouped(from)}–` : ''}${counted(to, 'cycle')}`;
  }
</script>

{#if bars.length > 0}
  <ol aria-label="Cases by cycles" onpointerleave={() => (pointedAt = null)}>
    {#each bars as bar (bar.from)}
      <li onpointerenter={() => (pointedAt = bar)}>
        {#if bar.cases > 0}
          <div role="img" aria-label={describe(bar)} style:height="{(100 * bar.cases) / tallest}%"></div>
        {/if}
      </li>
    {/each}
  </ol>
  <p class="mono muted" aria-hidden="true">
    <span>{grouped(bars[0].from)}</span>
    <span class="truncate">{pointedAt ? describe(pointedAt) : 'cycles'}</span>
    <span>{grouped(bars.at(-1)!.to)}</span>
  </p>
{/if}

<style>
  ol {
    display: flex;
    height: 40px;
    border-bottom: 1px solid var(--border-strong);
  }
  li {
    display: flex;
    flex: 1;
    align-items: end;
    padding: 0 0.5px;
  }
  li:hover {
    background: var(--surface-hover);
  }
  div {
    flex: 1;
    min-height: 2px;
    background: var(--series-1);
  }
  p {
    display: flex;
    justify-content: space-between;
    gap: var(--space-2);
    margin-top: -2px;
    font-size: var(--text-small);
  }
</style>
