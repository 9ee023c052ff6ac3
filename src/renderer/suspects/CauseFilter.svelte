<!-- @component Lists the lines that several failures have as their first suspect. A click shows only those tests. -->
<script lang="ts">
  import type { FailureGroup } from '../../shared/failure-groups.ts';
  import { counted, printable } from '../../shared/format.ts';
  import { lineText } from '../debugger/place-text.ts';
  import { useWorkbench } from '../state/workbench.ts';

  let { chosen = $bindable() }: { chosen: FailureGroup | null } = $props();
  const { selection, suspects } = useWorkbench();
  const groups = $derived(
    suspects.groups
      .filter(({ suspect }) => suspect?.location)
      .sort((a, b) => b.indexes.length - a.indexes.length),
  );

  function toggle(group: FailureGroup): void {
    chosen = chosen === group ? null : group;
    if (chosen && !group.indexes.includes(selection.index)) selection.selectTest(group.indexes[0]);
  }
</script>

{#if groups.some(({ indexes }) => indexes.length > 1)}
  <div role="group" aria-label="Failures by likely cause">
    <p class="muted">Failures by likely cause</p>
    {#each groups as group (group)}
      {@const { instruction, location } = group.suspect!}
      <button aria-pressed={chosen === group} title="Show only these tests" onclick={() => toggle(group)}>
        <code class="truncate">{printable(instruction)}</code>
        <span class="place truncate muted">{lineText(location!)}</span>
        <span class="toned" data-tone="fail">{counted(group.indexes.length, 'test')}</span>
      </button>
    {/each}
  </div>
{/if}

<style>
  div {
    flex: none;
    max-height: calc(5.5 * var(--row-height));
    overflow: auto;
    border-top: 1px solid var(--border);
    font-size: var(--text-small);
  }
  p,
  button {
    display: flex;
    align-items: center;
    gap: 6px;
    width: 100%;
    height: var(--row-height);
    padding: 0 var(--space-3);
    white-space: nowrap;
    outline-offset: -2px;
  }
  button:hover {
    background: var(--surface-hover);
  }
  button[aria-pressed='true'] {
    background: var(--surface-selected);
    box-shadow: inset 2px 0 var(--accent);
  }
  code {
    font-size: inherit;
  }
  .place {
    flex: 1 0 auto;
    max-width: 55%;
    margin-right: auto;
  }
</style>
