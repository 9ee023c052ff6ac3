<script lang="ts">
  import type { DebugOverview, OverwriteDiagnosis } from '../../shared/debug.ts';
  import { counted, hex, printable } from '../../shared/format.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import { RAM_COLOURS } from '../timeline/paint.ts';
  import Button from '../ui/Button.svelte';
  import CallChain from './CallChain.svelte';
  import Facts from './Facts.svelte';
  import { changedBytes, nearTheDamage, type ByteWindow } from './overwritten.ts';
  import RamMap from './RamMap.svelte';

  const MAX_COLLAPSED_VARIABLES = 5;
  const MAX_BYTES_SHOWN = 2;

  const { overwrite, overview }: { overwrite: OverwriteDiagnosis; overview: DebugOverview } = $props();
  const workbench = useWorkbench();
  const { address, size, callStack } = $derived(overwrite);
  const { addressBits } = $derived(overview.cpu);
  let expanded = $state.raw<OverwriteDiagnosis>();
  const variables = $derived(
    expanded === overwrite ? overwrite.variables : nearTheDamage(overwrite, MAX_COLLAPSED_VARIABLES),
  );
</script>

{#snippet bytes(values: number[], others: number[], { hasMore }: ByteWindow)}
  {#each values as value, index (index)}
    {index > 0 ? ' ' : ''}<span class:changed={value !== others[index]}>{hex(value).slice(1)}</span>
  {/each}{hasMore ? '…' : ''}
{/snippet}

<RamMap {overview} {address} {size} />
{#if variables.length > 0}
  <table class="table" aria-label="Overwritten variables">
    <thead>
      <tr>
        <th scope="col">Variable</th>
        <th scope="col">Before</th>
        <th scope="col">After</th>
      </tr>
    </thead>
    <tbody>
      {#each variables as variable (variable)}
        {@const shown = changedBytes(variable, MAX_BYTES_SHOWN)}
        <tr>
          <th scope="row" style:--colour="var({RAM_COLOURS[variable.kind]})">
            <button
              class="mono"
              title="{counted(variable.size, 'byte')} at {hex(variable.address, addressBits)}. Show in memory"
              onclick={() => workbench.showMemory(variable.address + shown.offset)}
            >
              {printable(variable.name)}{shown.offset > 0 ? `+${shown.offset}` : ''}
            </button>
          </th>
          <td class="mono">{@render bytes(shown.before, shown.before, shown)}</td>
          <td class="mono" data-tone={variable.kind === 'runner' ? 'fail' : undefined}>
            {@render bytes(shown.after, shown.before, shown)}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
{/if}
{#if variables.length < overwrite.variables.length}
  <Button
    label="Show all {counted(overwrite.variables.length, 'variable')}"
    onclick={() => (expanded = overwrite)}
  />
{/if}
<Facts>
  <dt>Calls</dt>
  <dd><CallChain {callStack} {addressBits} /></dd>
</Facts>

<style>
  table :is(th, td):not(:first-child) {
    padding-left: 0;
    white-space: nowrap;
  }
  th button {
    padding-left: 6px;
    border-left: 3px solid var(--colour);
    color: var(--text);
    line-height: 1.2;
    overflow-wrap: anywhere;
  }
  th button:hover {
    text-decoration: underline;
  }
  .changed {
    color: var(--tone, var(--text));
    font-weight: 700;
  }
</style>
