<!-- @component Lists the registers and flags that differ between a passed run and a failed one. -->
<script lang="ts">
  import type { DebugOverview, MomentState } from '../../shared/debug.ts';
  import { hex } from '../../shared/format.ts';
  import { holdsData } from '../registers/changes.ts';

  interface Props {
    cpu: DebugOverview['cpu'];
    passed: MomentState;
    failed: MomentState;
  }

  const { cpu, passed, failed }: Props = $props();

  const isFlags = (name: string): boolean => cpu.flags.some(({ register }) => register === name);
  /** A pair that holds the flags is shown by its other half, since each flag has a row of its own. */
  const registers = $derived(
    cpu.registers
      .filter(holdsData)
      .flatMap(({ name, bits, parts = [] }) =>
        parts.some(isFlags)
          ? parts.filter((part) => !isFlags(part)).map((part) => ({ name: part, bits: bits / parts.length }))
          : [{ name, bits }],
      ),
  );
  const rows = $derived(
    [
      ...registers.map(({ name, bits }) => [
        name.toUpperCase(),
        hex(passed.registers[name], bits),
        hex(failed.registers[name], bits),
      ]),
      ...cpu.flags.map(({ name }) => [`${name}F`, Number(passed.flags[name]), Number(failed.flags[name])]),
    ].filter(([, before, after]) => before !== after),
  );
</script>

<div>
  <table aria-label="Registers that differ">
    <thead><tr><td></td><th scope="col">Passed</th><th scope="col">Failed</th></tr></thead>
    <tbody class="mono">
      {#each rows as [name, before, after] (name)}
        <tr><th scope="row">{name}</th><td>{before}</td><td>{after}</td></tr>
      {/each}
    </tbody>
  </table>
  {#if rows.length === 0}<p class="muted">The registers agree.</p>{/if}
</div>

<style>
  div {
    min-width: 22ch;
    padding: 2px var(--space-2);
    overflow-y: auto;
    border-inline: 1px solid var(--border);
    font-size: var(--text-small);
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th,
  td {
    padding: 0 var(--space-1);
    font-weight: inherit;
    text-align: right;
  }
  thead {
    color: var(--text-muted);
  }
  th[scope='row'] {
    text-align: left;
  }
  p {
    margin-top: var(--space-2);
    text-align: center;
  }
</style>
