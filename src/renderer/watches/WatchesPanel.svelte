<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { hex, printable } from '../../shared/format.ts';
  import { baselineMoment } from '../debugger/baseline.ts';
  import Stale from '../debugger/Stale.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import AddWatch from './AddWatch.svelte';

  const workbench = useWorkbench();
  const { connection, debugging, watchList } = workbench;
  const watches = $derived(watchList.all);

  const readings = debugging.follow(async (at, overview) => {
    const asked = watches;
    if (asked.length === 0) return [];
    const moments = [at.moment, await baselineMoment(workbench, at, overview)];
    const [now, before] = await Promise.all(
      moments.map((moment) => connection.call('debug.state', { ...at, moment, watches: asked })),
    );
    return asked.map((text, index) => ({ text, now: now.watches[index], before: before.watches[index] }));
  });

  /** Formats the value with enough whole bytes for both it and `beside`, so that the two line up. */
  function inHex(value: number, beside: number): string {
    const digits = Math.max(Math.abs(value), Math.abs(beside)).toString(16).length;
    return (value < 0 ? '-' : '') + hex(Math.abs(value), Math.ceil(digits / 2) * 8);
  }
</script>

<Stale when={readings.isStale}>
  <ul class="rows">
    {#each watches as text, index (index)}
      {@const reading = readings.value?.find((each) => each.text === text)}
      <li>
        <code class="expression truncate" title={text}>{printable(text)}</code>
        {#if reading && 'error' in reading.now}
          <span class="problem">{printable(reading.now.error)}</span>
        {:else if reading && 'variable' in reading.now && reading.now.variable}
          {@const { variable, value } = reading.now}
          {@const changed = 'variable' in reading.before && reading.before.variable !== variable}
          <code class={['truncate', { changed }]} title="{variable} at {inHex(value, value)}">
            {printable(variable)}
          </code>
        {:else if reading && 'value' in reading.now}
          {@const { value } = reading.now}
          {@const was = 'value' in reading.before ? reading.before.value : value}
          {#if was !== value}<del class="mono muted" title="What it was">{inHex(was, value)}</del>{/if}
          <code class={{ changed: was !== value }}>{inHex(value, was)}</code>
          <code class="decimal muted">{value}</code>
        {/if}
        <span class="row-actions">
          <Button icon={X} title="Remove {text}" onclick={() => watchList.remove(text)} />
        </span>
      </li>
    {/each}
  </ul>
</Stale>
{#if readings.error && watches.length > 0}
  <p class="problem">
    Could not read the watches: {readings.error}
    <Button variant="outlined" label="Try again" onclick={readings.reload} />
  </p>
{/if}
<div><AddWatch /></div>

<style>
  .expression {
    flex: 1 1 auto;
    min-width: 6ch;
  }
  .decimal {
    min-width: 5ch;
    text-align: right;
  }
  .changed {
    background: var(--warn-tint);
    color: var(--warn);
    font-weight: 700;
  }
  del {
    font-size: 11px;
  }
  .problem {
    color: var(--warn);
    font-size: 12px;
  }
  div,
  p {
    display: grid;
    padding: 0 var(--space-3) var(--space-2);
  }
</style>
