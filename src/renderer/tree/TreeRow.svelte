<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import Hourglass from '@lucide/svelte/icons/hourglass';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { counted, grouped, printable } from '../../shared/format.ts';
  import { hasRun, workOf } from '../../shared/results.ts';
  import { unreachedReason } from '../../shared/verdicts.ts';
  import TestChangeMark from '../history/TestChangeMark.svelte';
  import type { Run } from '../state/run.svelte.ts';
  import StatusIcon from '../ui/StatusIcon.svelte';
  import { groupStatus, type Row } from './rows.ts';

  interface Props {
    id: string;
    run: Run;
    row: Row;
    selected: boolean;
    atCursor: boolean;
    onclick(): void;
  }

  const { id, run, row, selected, atCursor, onclick }: Props = $props();
  const label = $derived(
    printable(row.kind === 'group' ? row.describe : (run.titles[row.index]?.name ?? '')),
  );
</script>

<!-- The tree holds the focus and handles the keyboard for all its rows. -->
<!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
<div
  {id}
  class={[row.kind, { atCursor }]}
  role="treeitem"
  aria-level={row.level}
  aria-selected={selected}
  aria-expanded={row.kind === 'group' ? !row.folded : undefined}
  aria-posinset={row.kind === 'test' && row.parent ? row.position : undefined}
  aria-setsize={row.kind === 'test' ? row.parent?.size : undefined}
  style:--depth={row.level - 1}
  {onclick}
>
  {#if row.kind === 'group'}
    <ChevronRight size={14} class="chevron muted" />
    <span class="name truncate" title={label}>{label}</span>
    {#if row.folded}
      <span class="figure muted">{counted(row.tests.length, 'test')}</span>
      <StatusIcon status={groupStatus(row.tests, run.results)} />
    {/if}
  {:else}
    {@const result = run.results.at(row.index)}
    <StatusIcon status={result?.status} />
    <span class={['name truncate', { muted: !result || result.status === 'skipped' }]} title={label}>
      {label}
    </span>
    {#if result?.only}
      <span class="figure toned" data-tone="warn" title="Marked with it.only">only</span>
    {/if}
    {#if result?.noAssertion}
      <span class="mark muted" role="img" aria-label="no assertion" title="This test has no assertion">
        <CircleHelp size={13} />
      </span>
    {/if}
    {#if result?.warnings.length}
      <TriangleAlert
        size={13}
        class="toned"
        data-tone="warn"
        role="img"
        aria-label={counted(result.warnings.length, 'warning')}
      />
    {/if}
    <TestChangeMark index={row.index} />
    {#if result?.unreached}
      <span class="figure muted" title={printable(unreachedReason(result))}>did not run</span>
    {:else if result && hasRun(result)}
      {#if result.idleCycles}
        {@const idle = `${counted(result.idleCycles, 'idle cycle')}, counted apart`}
        <span class="mark muted" role="img" aria-label={idle} title={idle}><Hourglass size={12} /></span>
      {/if}
      <span class="figure mono muted">{grouped(workOf(result))}</span>
    {/if}
  {/if}
</div>

<style>
  div {
    display: flex;
    align-items: center;
    gap: 6px;
    height: var(--row-height);
    padding: 0 var(--space-3) 0 calc(var(--space-2) + var(--depth) * 20px);
    cursor: default;
    user-select: none;
  }
  div:hover {
    background: var(--surface-hover);
  }
  div[aria-selected='true'] {
    background: var(--surface-selected);
    box-shadow: inset 2px 0 var(--accent);
  }
  :global([role='tree']:focus-visible) .atCursor {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  div[aria-expanded='true'] :global(.chevron) {
    rotate: 90deg;
  }
  .name {
    flex: 1;
  }
  .group .name {
    font-weight: 600;
  }
  .mark {
    display: flex;
    flex: none;
  }
  .figure {
    flex: none;
    font-size: var(--text-small);
  }
</style>
