<!-- @component Lists the variables of the C function that is running, and says why where one cannot be read. -->
<script lang="ts">
  import { hex, printable } from '../../shared/format.ts';
  import Followed from '../debugger/Followed.svelte';
  import { useWorkbench } from '../state/workbench.ts';

  const { connection, debugging } = useWorkbench();
  const locals = debugging.follow((at) => connection.call('debug.locals', at));
  const addressBits = $derived(debugging.session?.overview.cpu.addressBits);
</script>

<Followed resource={locals} what="locals">
  {#snippet children({ variables, note })}
    <dl>
      {#each variables as local (local.name)}
        <dt class="mono" title={local.isParameter ? 'Parameter' : undefined}>{printable(local.name)}</dt>
        {#if 'value' in local}
          <dd
            class="mono"
            title={local.address === undefined ? undefined : `At ${hex(local.address, addressBits)}`}
          >
            {printable(local.value)}
          </dd>
        {:else}
          <dd class="muted reason">{printable(local.unavailable)}</dd>
        {/if}
      {/each}
    </dl>
    {#if note}<p class="muted reason">{printable(note)}</p>{/if}
  {/snippet}
</Followed>

<style>
  dl {
    display: grid;
    grid-template-columns: fit-content(40%) 1fr;
    gap: 2px var(--space-3);
    align-items: baseline;
  }
  dl,
  p {
    margin: 0;
    padding: 0 var(--space-3) var(--space-2);
  }
  dl:empty {
    display: none;
  }
  dt,
  dd {
    margin: 0;
    overflow-wrap: anywhere;
  }
  .reason {
    font-size: var(--text-small);
  }
</style>
