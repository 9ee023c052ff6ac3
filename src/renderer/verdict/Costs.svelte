<script lang="ts">
  import { grouped } from '../../shared/format.ts';
  import { workOf, type TestResult } from '../../shared/results.ts';
  import { useWorkbench } from '../state/workbench.ts';

  const { result }: { result: TestResult } = $props();
  const { suite } = useWorkbench();
  const work = $derived(workOf(result));
  const idle = $derived(result.idleCycles ?? 0);
  /** `result.scanlines` includes the idle time, and has two decimals. */
  const scanlines = $derived(
    idle > 0 ? Math.round((100 * result.scanlines * work) / result.cycles) / 100 : result.scanlines,
  );
  const countedApart = $derived([
    {
      name: 'Library',
      value: result.frameworkCycles,
      meaning: 'Cycles inside the test library, counted apart',
    },
    { name: 'Interrupts', value: result.interruptCycles, meaning: 'Cycles inside interrupts, counted apart' },
  ]);
  const figures = $derived([
    {
      name: 'Cycles',
      value: work,
      meaning: suite.isScript
        ? 'Cycles of work that the game ran, with checkpoints left out'
        : 'Cycles of work in the test’s body and what it calls',
    },
    { name: 'Scanlines', value: scanlines, meaning: 'The same work in scanlines' },
    ...(idle > 0
      ? [{ name: 'Idle', value: idle, meaning: 'Cycles spent halted or in a wait loop, counted apart' }]
      : []),
    // A game test has no library, and its game's interrupts are part of its work.
    ...(suite.isScript ? [] : countedApart),
  ]);
</script>

<dl>
  {#each figures as { name, value, meaning } (name)}
    <div title={meaning}>
      <dt class="muted">{name}</dt>
      <dd class="mono">{grouped(value)}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2) var(--space-3);
    padding: 0 var(--space-2);
  }
  div {
    flex: 1 0 auto;
  }
  dt {
    font-size: var(--text-small);
  }
</style>
