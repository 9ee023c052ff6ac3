<script lang="ts">
  import type { DebugOverview, TimeoutDiagnosis } from '../../shared/debug.ts';
  import { grouped } from '../../shared/format.ts';
  import { placeText } from '../debugger/place-text.ts';
  import CallChain from './CallChain.svelte';
  import Facts from './Facts.svelte';
  import { wholeRegisters } from './values.ts';

  const { timeout, cpu }: { timeout: TimeoutDiagnosis; cpu: DebugOverview['cpu'] } = $props();
  const { addressBits } = $derived(cpu);
  const { loop, halted, interruptsOff, sufficientTimeout, callStack } = $derived(timeout);
  const listed = (registers: string[]): string =>
    wholeRegisters(registers, cpu.registers).join(' ').toUpperCase() || 'none';
</script>

{#if sufficientTimeout}
  <p>It is only slow: <code>zest.setTimeout {sufficientTimeout}</code> gives it enough time.</p>
{:else if halted && interruptsOff}
  <p>It halted with interrupts off, so nothing can wake it.</p>
{:else if loop?.repeatsExactly}
  <p>The loop comes back to the same registers and writes nothing, so it cannot end by itself.</p>
{/if}
<Facts>
  {#if loop}
    <dt>Loop</dt>
    <dd class="mono">
      {placeText(loop.first, addressBits)} <span class="muted">to</span>
      {placeText(loop.last, addressBits)}
    </dd>
    <dt>Iterations</dt>
    <dd class="mono">{grouped(loop.iterations)}</dd>
    <dt>Changing</dt>
    <dd class="mono"><strong>{listed(loop.changed)}</strong></dd>
    <dt>Unchanged</dt>
    <dd class="mono muted">{listed(loop.unchanged)}</dd>
  {/if}
  <dt>Interrupts</dt>
  <dd>
    {#if interruptsOff}<strong class="toned" data-tone="warn">Off</strong>{:else}On{/if}
  </dd>
  <dt>Calls</dt>
  <dd><CallChain {callStack} {addressBits} /></dd>
</Facts>

<style>
  p {
    padding: 0 var(--space-2);
  }
  code {
    font-weight: 600;
    user-select: all;
  }
</style>
