<script lang="ts">
  import Gamepad2 from '@lucide/svelte/icons/gamepad-2';
  import Pin from '@lucide/svelte/icons/pin';
  import type { HTMLAttributes } from 'svelte/elements';
  import { counted, grouped, printable } from '../../shared/format.ts';
  import { workPerFrame } from '../../shared/game-figures.ts';
  import type { RunSummary } from '../../shared/history.ts';
  import { runRemarks, runTime, shortCommit } from '../../shared/run-titles.ts';
  import StatusIcon from '../ui/StatusIcon.svelte';

  interface Props extends HTMLAttributes<HTMLDivElement> {
    run: RunSummary;
    selected: boolean;
    /** Whether the selected run is compared with this one. */
    isReference: boolean;
  }

  const { run, selected, isReference, ...attributes }: Props = $props();
  const label = $derived(printable(run.label ?? ''));
  const perFrame = $derived(run.game?.load ? workPerFrame(run.game.load) : null);
  const details = $derived(
    printable([runTime(run.time), shortCommit(run.git), ...runRemarks(run)].filter(Boolean).join(' · ')),
  );
</script>

<div role="option" aria-selected={selected} {...attributes}>
  {#if run.game}
    <Gamepad2 size={14} class="muted" />
  {:else}
    <StatusIcon status={run.failed > 0 ? 'failed' : run.passed > 0 ? 'passed' : 'skipped'} />
  {/if}
  <span class="title">
    <strong>Run {run.id}</strong>
    <span class="truncate" title={label}>{label}</span>
    {#if run.pinned}
      <span class="tag" data-tone="accent"><Pin size={11} />{run.baseline ? 'baseline' : 'pinned'}</span>
    {/if}
    {#if isReference}<span class="tag" data-tone="muted">compared</span>{/if}
  </span>
  {#if run.game}
    <span class="figure mono" title="Cycles of work per frame">
      {#if perFrame !== null}{grouped(Math.round(perFrame))} <span class="small muted">a frame</span>{/if}
    </span>
  {:else if run.work === null}
    <span
      class="figure mono muted"
      title="Cycles of all tests, waiting included. This run has no idle figures."
    >
      ≤ {grouped(run.cycles)}
    </span>
  {:else}
    <span class="figure mono" title="Cycles of work in all tests">{grouped(run.work)}</span>
  {/if}
  <span class="details small muted truncate" title={details}>{details}</span>
  {#if run.game}
    {@const { frames, load } = run.game}
    <span class="figure small muted">
      {counted(frames, 'frame')}
      {#if load}· <span class="toned" data-tone={load.dropped > 0 ? 'fail' : 'muted'}>
          {grouped(load.dropped)} dropped
        </span>{/if}
    </span>
  {:else}
    <span class="figure small toned" data-tone={run.failed > 0 ? 'fail' : 'muted'}>
      {#if run.idleCycles}<span class="muted">{grouped(run.idleCycles)} idle ·</span>{/if}
      {run.failed > 0 ? `${grouped(run.failed)} failed` : `${grouped(run.passed)} passed`}
    </span>
  {/if}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    align-content: center;
    align-items: center;
    column-gap: var(--space-2);
    padding: 0 var(--space-3);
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
  .title,
  .tag {
    display: flex;
    align-items: center;
    gap: 6px;
    overflow: hidden;
    white-space: nowrap;
  }
  .tag {
    flex: none;
    gap: 3px;
    padding: 0 5px;
    border-radius: var(--radius);
    background: var(--tone-tint);
    color: var(--tone);
    font-size: var(--text-small);
  }
  .details {
    grid-column: 2;
  }
  .small {
    font-size: var(--text-small);
    font-variant-numeric: tabular-nums;
  }
  .figure {
    text-align: right;
  }
</style>
