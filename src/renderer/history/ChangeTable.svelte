<!-- @component This table lists what differs between two runs. Choosing a row puts it in focus. -->
<script lang="ts">
  import {
    figureChange,
    idleChange,
    percentChange,
    routineRemarks,
    shownWork,
    signedFigure,
    skippedHeading,
    TEST_CHANGE_NAMES,
    unmeasuredHeading,
  } from '../../shared/comparison-text.ts';
  import type { TestChange } from '../../shared/comparison.ts';
  import { counted, grouped, printable } from '../../shared/format.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import type { Tone } from '../ui/tone.ts';
  import Difference from './Difference.svelte';
  import { changeInFocus, focusOnChange, type Focus, type Row } from './focus.ts';
  import { useStoredRuns, type Compared } from './stored-runs.svelte.ts';

  interface Group {
    heading: string;
    tone: Tone;
    changes: (Row | TestChange)[];
  }

  /** Each group shows this many rows until the user asks for all of them. */
  const INITIAL_ROWS = 100;

  const { compared, focus, onfocus }: { compared: Compared; focus: Focus; onfocus(focus: Focus): void } =
    $props();
  const { selection } = useWorkbench();
  const stored = useStoredRuns();
  let limit = $state(INITIAL_ROWS);
  const current = $derived(changeInFocus(focus, compared));

  function testsThat(change: TestChange['change'], tone: Tone = 'muted'): Group {
    const changes = compared.tests.filter((test) => test.change === change);
    return { heading: `${counted(changes.length, 'test')} ${TEST_CHANGE_NAMES[change]}`, tone, changes };
  }

  // Tests that were removed or never reached are in the groups for changes of verdict.
  const skipped = $derived(compared.notRun.filter(({ reason }) => reason === 'skipped'));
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
    { heading: skippedHeading(skipped.length), tone: 'warn', changes: skipped },
    { heading: unmeasuredHeading(compared.unmeasured.length), tone: 'warn', changes: compared.unmeasured },
  ]);

  const showsIdle = $derived(groups.some(({ changes }) => changes.some(idleChange)));
  const columns = $derived(showsIdle ? 8 : 7);

  function remarksOn(change: Row): string {
    if ('kind' in change) return routineRemarks(change);
    return printable(change.describe) + (change.after?.unreached ? ' (did not run)' : '');
  }

  function choose(change: Row): void {
    onfocus(focusOnChange(change, compared));
    if (!('kind' in change) && change.after && stored.ofShown) selection.selectTest(change.after.index);
  }
</script>

<div class="table-scroller">
  <table class="table" aria-label="Changes">
    <thead>
      <tr>
        <th>Test or routine</th>
        <th class="figure" title="Cycles, with waiting left out">Work</th>
        <th class="figure">Change</th>
        <th class="figure">%</th>
        <th class="figure">Scanlines</th>
        <th class="figure" title="The change in a routine’s slowest call">Slowest</th>
        <th class="figure">Bytes</th>
        {#if showsIdle}<th class="figure" title="Cycles spent halted or in a wait loop">Idle</th>{/if}
      </tr>
    </thead>
    {#each groups.filter(({ changes }) => changes.length > 0) as { heading, tone, changes } (heading)}
      <tbody>
        <tr class="heading"><th colspan={columns} scope="rowgroup" data-tone={tone}>{heading}</th></tr>
        {#each changes.slice(0, limit) as change (change)}
          {@const title = printable(focusOnChange(change, compared).title)}
          {@const [before, after] = shownWork(change)}
          {@const cost = 'work' in change ? change : undefined}
          <tr aria-current={change === current} onclick={() => choose(change)}>
            <td class="name">
              <button class="truncate" {title}>
                <span class={{ mono: 'kind' in change }}>{printable(change.name)}</span>
                <span class="remarks muted">
                  {remarksOn(change)}
                </span>
              </button>
            </td>
            <td class="figure">{figureChange(before, after)}</td>
            <td class="figure">
              <Difference value={cost?.work ?? null} isLowerBound={cost?.workIsLowerBound} />
            </td>
            <td class="figure muted">{cost?.work ? percentChange(before ?? 0, cost.work) : ''}</td>
            <td class="figure muted">{cost?.workScanlines ? signedFigure(cost.workScanlines, 2) : ''}</td>
            <td class="figure"><Difference value={'kind' in change ? change.maxWork : null} /></td>
            <td class="figure"><Difference value={cost?.size ?? null} /></td>
            {#if showsIdle}<td class="figure muted">{idleChange(change)}</td>{/if}
          </tr>
        {/each}
        {#if changes.length > limit}
          <tr>
            <td colspan={columns}>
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
