<script lang="ts">
  import type { FileDiff } from '../../shared/comparison.ts';
  import { grouped, printable } from '../../shared/format.ts';
  import Button from '../ui/Button.svelte';

  const LOOKS = {
    same: { sign: '', tone: undefined },
    removed: { sign: '−', tone: 'fail' },
    added: { sign: '+', tone: 'pass' },
  };
  /** A generated file may differ in thousands of lines, so only this many show until the user asks for all. */
  const INITIAL_LINES = 300;

  const { diff }: { diff: FileDiff } = $props();
  let limit = $state(INITIAL_LINES);
  const lines = $derived(diff.hunks.flat());
  const afterGaps = $derived(new Set(diff.hunks.slice(1).map(([first]) => first)));
</script>

<table class="mono">
  <caption class="muted">{printable(diff.file)}</caption>
  <tbody>
    {#each lines.slice(0, limit) as line (line)}
      {@const { sign, tone } = LOOKS[line.change]}
      <tr class={{ afterGap: afterGaps.has(line) }} data-tone={tone}>
        <td class="number muted">{line.before}</td>
        <td class="number muted">{line.after}</td>
        <td class="sign toned">{sign}</td>
        <td class="text">{printable(line.text)}</td>
      </tr>
    {/each}
  </tbody>
</table>
{#if lines.length > limit}
  <Button label="Show all {grouped(lines.length)} lines" onclick={() => (limit = Infinity)} />
{/if}

<style>
  table {
    min-width: 100%;
    margin-bottom: var(--space-2);
    border-spacing: 0;
    line-height: 20px;
  }
  caption {
    padding: var(--space-1) var(--space-3);
    font-size: 12px;
    text-align: left;
  }
  tr[data-tone] {
    background: var(--tone-tint);
  }
  .afterGap td {
    border-top: 1px dashed var(--border-strong);
  }
  td {
    padding: 0;
  }
  .number,
  .sign {
    min-width: 34px;
    user-select: none;
  }
  .number {
    font-size: var(--text-small);
    text-align: right;
  }
  .sign {
    text-align: center;
  }
  .text {
    width: 100%;
    white-space: pre;
    tab-size: 4;
  }
</style>
