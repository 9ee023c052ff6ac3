<script lang="ts">
  import { grouped } from '../../shared/format.ts';
  import type { TestResult } from '../../shared/results.ts';

  const { result }: { result: TestResult } = $props();
  const figures = $derived([
    { name: 'Cycles', value: result.cycles, meaning: 'Cycles in the test’s body and what it calls' },
    { name: 'Scanlines', value: result.scanlines, meaning: 'The same time in scanlines' },
    {
      name: 'Library',
      value: result.frameworkCycles,
      meaning: 'Cycles inside the test library, counted apart',
    },
    { name: 'Interrupts', value: result.interruptCycles, meaning: 'Cycles inside interrupts, counted apart' },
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
    justify-content: space-between;
    gap: var(--space-2) var(--space-3);
    padding: 0 var(--space-2);
  }
  dt {
    font-size: var(--text-small);
  }
</style>
