<!-- @component Lists what the selected game test's script did. The list is virtual, since a loop makes thousands of steps. -->
<script lang="ts">
  import ListOrdered from '@lucide/svelte/icons/list-ordered';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { VList } from 'virtua/svelte';
  import { clamp } from '../../shared/clamp.ts';
  import { counted, grouped, printable } from '../../shared/format.ts';
  import type { ScriptStep } from '../../shared/script-steps.ts';
  import { lineText } from '../debugger/place-text.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import { STEP_ICONS } from './step-icons.ts';
  import { cyclesOfStep, withinCheckpoints } from './step-spans.ts';

  /** This must equal `--row-height` in styles/tokens.css. */
  const ROW_PIXELS = 24;

  const { debugging, runs, script } = useWorkbench();
  const id = $props.id();
  const gaps = $derived(debugging.session?.overview.gaps ?? []);
  const isInCheckpoint = $derived(withinCheckpoints(script.all));
  let list = $state<VList<ScriptStep>>();

  $effect(() => {
    const [shown, index] = [list, Math.max(0, script.current)];
    void script.all;
    untrack(() => shown?.scrollToIndex(index, { align: 'nearest' }));
  });

  function onkeydown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const page = Math.floor(list!.getViewportSize() / ROW_PIXELS) - 1;
    const last = script.all.length - 1;
    const targets: Record<string, number> = {
      ArrowDown: script.neighbour(1),
      ArrowUp: script.neighbour(-1),
      PageDown: clamp(script.current + page, 0, last),
      PageUp: clamp(script.current - page, 0, last),
      Home: 0,
      End: last,
      Enter: script.current,
    };
    if (!(event.key in targets)) return;
    event.preventDefault();
    script.goTo(targets[event.key]);
  }
</script>

{#if script.all.length > 0}
  <div class="fill">
    <VList
      bind:this={list}
      role="listbox"
      aria-label="Steps"
      aria-activedescendant={script.current < 0 ? undefined : `${id}-${script.current}`}
      tabindex={0}
      data={script.all}
      itemSize={ROW_PIXELS}
      keepMounted={script.current < 0 ? [] : [script.current]}
      {onkeydown}
    >
      {#snippet children(step, index)}
        {@const { kind, text, location, omittedBefore } = step}
        {@const cycles = cyclesOfStep(step, gaps)}
        {@const hasFailed = index === script.failed}
        {@const Icon = hasFailed ? X : STEP_ICONS[kind]}
        <!-- The list holds the focus and handles the keyboard for all its rows. -->
        <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
        <div
          id="{id}-{index}"
          class="step"
          role="option"
          aria-selected={index === script.current}
          data-tone={hasFailed ? 'fail' : kind === 'expect' ? 'pass' : 'muted'}
          onclick={() => script.goTo(index)}
        >
          <span class="number mono muted">{grouped(script.numbers[index])}</span>
          {#if isInCheckpoint[index]}<span class="indent"></span>{/if}
          <Icon size={14} class="toned" />
          <code class={['truncate', { toned: hasFailed }]} title={printable(text)}>{printable(text)}</code>
          {#if hasFailed}<span class="visually-hidden">failed</span>{/if}
          {#if omittedBefore}
            <span class="figure toned" data-tone="warn">
              {counted(omittedBefore, 'step')} left out before this
            </span>
          {/if}
          <span class="figure mono muted">{cycles > 0 ? counted(cycles, 'cycle') : ''}</span>
          {#if location}<span class="figure line mono muted">{lineText(location)}</span>{/if}
        </div>
      {/snippet}
    </VList>
  </div>
{:else if debugging.session}
  <PanelState
    icon={ListOrdered}
    title="No steps"
    hint="This test neither used its game nor reached an expect."
  />
{:else if debugging.opening.loading || runs.busy}
  <PanelState kind="loading" title="Loading the steps" />
{:else if debugging.opening.error}
  <PanelState kind="error" title="Could not load the steps" hint={debugging.opening.error}>
    <Button variant="outlined" label="Try again" onclick={debugging.opening.reload} />
  </PanelState>
{:else}
  <PanelState
    icon={ListOrdered}
    title="No steps"
    hint="Choose a test that has run to see what its script did."
  />
{/if}

<style>
  .step {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    height: var(--row-height);
    padding: 0 var(--space-3) 0 var(--space-2);
    cursor: pointer;
  }
  .step:hover {
    background: var(--surface-hover);
  }
  .step[aria-selected='true'] {
    background: var(--surface-selected);
    box-shadow: inset 2px 0 var(--accent);
  }
  code {
    flex: 1;
  }
  .indent {
    width: var(--space-3);
  }
  .line {
    margin-left: var(--space-2);
  }
  .number,
  .figure {
    flex: none;
    min-width: 3ch;
    font-size: var(--text-small);
    text-align: right;
  }
</style>
