<!-- @component What differs between two runs. Choosing a row puts it in focus. -->
<script lang="ts">
  import {
    figureChange,
    percentChange,
    routineRemarks,
    signedFigure,
    TEST_CHANGE_NAMES,
  } from '../../shared/comparison-text.ts';
  import type { RoutineChange, TestChange } from '../../shared/comparison.ts';
  import { counted, grouped, printable } from '../../shared/format.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import type { Tone } from '../ui/tone.ts';
  import Difference from './Difference.svelte';
  import { changeInFocus, focusOnChange, type Focus } from './focus.ts';
  import { useStoredRuns, type Compared } from './stored-runs.svelte.ts';

  type Change = TestChange | RoutineChange;
  interface Group {
    heading: string;
    tone: Tone;
    changes: Change[];
  }

  /** Of each group, until the user asks for all. */
  const FIRST_ROWS = 100;

  const { compared, focus, onfocus }: { compared: Compared; focus: Focus; onfocus(focus: Focus): void } =
    $props();
  const { selection } = useWorkbench();
  const stored = useStoredRuns();
  let limit = $state(FIRST_ROWS);
  const current = $derived(changeInFocus(focus, compared));

  function testsThat(change: TestChange['change'], tone: Tone = 'muted'): Group {
    const changes = compared.tests.filter((test) => test.change === change);
    return { heading: `${counted(changes.length, 'test')} ${TEST_CHANGE_NAMES[change]}`, tone, changes };
  }

  const groups = $derived<Group[]>([
    testsThat('newlyFailing', 'fail'),
    testsThat('fixed', 'pass'),
    {
      heading: `${counted(compared.routines.length, 'routine')} changed, per call`,
      tone: 'muted',
      changes: compared.routines,
    },
    testsThat('changed'),
    testsThat('added'),
    testsThat('removed'),
  ]);

  /** A test that failed was cut short, so it has no figure worth showing. */
  function cyclesOf(side: Change['before']): number | undefined {
    if (!side) return undefined;
    return 'average' in side ? side.average : side.status === 'passed' ? side.cycles : undefined;
  }

  function choose(change: Change): void {
    onfocus(focusOnChange(change, compared));
    if (!('kind' in change) && change.after && stored.ofShown) selection.selectTest(change.after.index);
  }
</script>

<div class="table-scroller">
  <table class="table" aria-label="Changes">
    <thead>
      <tr>
        <th>Test or routine</th>
        <th class="figure">Cycles</th>
        <th class="figure">Change</th>
        <th class="figure">%</th>
        <th class="figure">Scanlines</th>
        <th class="figure" title="The change in a routine’s slowest call">Slowest</th>
        <th class="figure">Bytes</th>
      </tr>
    </thead>
    {#each groups.filter(({ changes }) => changes.length > 0) as { heading, tone, changes } (heading)}
      <tbody>
        <tr class="heading"><th colspan="7" scope="rowgroup" data-tone={tone}>{heading}</th></tr>
        {#each changes.slice(0, limit) as change (change)}
          {@const title = printable(focusOnChange(change, compared).title)}
          {@const before = cyclesOf(change.before)}
          <tr aria-current={change === current} onclick={() => choose(change)}>
            <td class="name">
              <button class="truncate" {title}>
                <span class={{ mono: 'kind' in change }}>{printable(change.name)}</span>
                <span class="remarks muted">
                  {'kind' in change ? routineRemarks(change) : printable(change.describe)}
                </span>
              </button>
            </td>
            <td class="figure">{figureChange(before, cyclesOf(change.after))}</td>
            <td class="figure"><Difference value={change.cycles} /></td>
            <td class="figure muted">{change.cycles ? percentChange(before ?? 0, change.cycles) : ''}</td>
            <td class="figure muted">{change.scanlines ? signedFigure(change.scanlines, 2) : ''}</td>
            <td class="figure"><Difference value={'kind' in change ? change.maxCycles : null} /></td>
            <td class="figure"><Difference value={change.size} /></td>
          </tr>
        {/each}
        {#if changes.length > limit}
          <tr>
            <td colspan="7">
              <Button label="Show all {grouped(changes.length)}" onclick={() => (limit = Infinity)} />
            </td>
          </tr>
        {/if}
      </tbody>
    {/each}
  </table>
</div>

<style>
  .heading th {
    padding-top: var(--space-2);
    background: var(--surface);
    color: var(--tone);
    font-size: var(--text-small);
    font-weight: 600;
  }
  td {
    font-variant-ligatures: none;
  }
  .remarks {
    margin-left: var(--space-1);
    font-size: var(--text-small);
  }
  .name button {
    display: block;
    width: 100%;
  }
</style>
