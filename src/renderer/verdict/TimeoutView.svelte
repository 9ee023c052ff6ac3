<script lang="ts">
  import type { CodePlace, DebugOverview, TimeoutDiagnosis } from '../../shared/debug.ts';
  import { grouped } from '../../shared/format.ts';
  import { placeText } from '../debugger/place-text.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import CallChain from './CallChain.svelte';
  import Facts from './Facts.svelte';
  import { wholeRegisters } from './values.ts';

  const { timeout, cpu }: { timeout: TimeoutDiagnosis; cpu: DebugOverview['cpu'] } = $props();
  const { suite } = useWorkbench();
  const { addressBits } = $derived(cpu);
  const { loop, halted, interruptsOff, sufficientTimeout, watchdog, callStack } = $derived(timeout);
  /** No interrupt handler can end a jump to itself, so feeding the watchdog would not help. */
  const isLoneJump = $derived(loop?.repeatsExactly && loop.first.address === loop.last.address);
  const listed = (registers: string[]): string =>
    wholeRegisters(registers, cpu.registers).join(' ').toUpperCase() || 'none';

  function extent(first: CodePlace, last: CodePlace): string {
    const isOneFile = first.location && first.location.file === last.location?.file;
    if (placeText(first, addressBits) === placeText(last, addressBits)) return placeText(first, addressBits);
    return `${placeText(first, addressBits)}–${isOneFile ? last.location!.line : placeText(last, addressBits)}`;
  }
</script>

{#if sufficientTimeout}
  <p>It is only slow: <code>zest.setTimeout {sufficientTimeout}</code> would do.</p>
{:else if watchdog && !watchdog.lastKick && !isLoneJump && !suite.isScript}
  <p>
    Nothing in this test kicked the watchdog. If the game does so in VBlank, use <code>
      zest.feedWatchdog
    </code>.
  </p>
{:else if halted && interruptsOff}
  <p>It halted with interrupts off, so nothing can wake it.</p>
{:else if loop?.repeatsExactly}
  <p>It cannot end by itself: its state repeats.</p>
{/if}
<Facts>
  {#if loop}
    <dt>Loop</dt>
    <dd class="mono">{extent(loop.first, loop.last)}</dd>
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
