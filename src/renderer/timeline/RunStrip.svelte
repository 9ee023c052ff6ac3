<!-- @component Shows every test of the run as a span, with its failure marked. A click selects the test. -->
<script lang="ts">
  import { clamp } from '../../shared/clamp.ts';
  import { printable } from '../../shared/format.ts';
  import { testLabel, type SuiteResult } from '../../shared/results.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import { duration } from './scale.ts';
  import { layOutStrip, paintStrip, STRIP_HEIGHT, testAt } from './strip.ts';
  import TimeCanvas from './TimeCanvas.svelte';
  import Tip from './Tip.svelte';

  const { suite }: { suite: SuiteResult } = $props();
  const workbench = useWorkbench();
  const { selection } = workbench;
  const spans = $derived(layOutStrip(suite.tests, !workbench.suite.isScript));
  let pointed = $state.raw<{ test: number; x: number; y: number } | null>(null);

  function under({
    currentTarget,
    clientX,
  }: MouseEvent & { currentTarget: Element }): NonNullable<typeof pointed> {
    const { left, width, bottom } = currentTarget.getBoundingClientRect();
    return { test: testAt(spans, (clientX - left) / width), x: clientX, y: bottom };
  }

  function onkeydown(event: KeyboardEvent): void {
    const { index } = selection;
    const targets: Record<string, number> = {
      ArrowLeft: index - 1,
      ArrowRight: index + 1,
      Home: 0,
      End: Infinity,
    };
    if (!(event.key in targets)) return;
    event.preventDefault();
    selection.selectTest(clamp(targets[event.key], 0, spans.length - 1));
  }
</script>

<div
  class="strip"
  role="slider"
  tabindex="0"
  aria-label="Tests of the run"
  aria-valuemin={1}
  aria-valuemax={spans.length}
  aria-valuenow={Math.max(1, selection.index + 1)}
  aria-valuetext={selection.test?.result &&
    printable(`${testLabel(selection.test.result)}, ${selection.test.result.status}`)}
  onpointermove={(event) => (pointed = under(event))}
  onpointerleave={() => (pointed = null)}
  onclick={(event) => selection.selectTest(under(event).test)}
  {onkeydown}
>
  <TimeCanvas
    view={{ from: 0, to: 1 }}
    height={STRIP_HEIGHT}
    paint={(painter) => paintStrip(painter, spans, selection.index)}
  />
</div>
{#if pointed && pointed.test in spans}
  {@const { result, length } = spans[pointed.test]}
  <Tip
    x={pointed.x}
    y={pointed.y}
    lines={[testLabel(result), ...(result.failure ? [`Failed: ${result.failure.message}`] : [])]}
    note={result.status === 'skipped'
      ? 'Skipped'
      : `${duration(length, suite.timing)}, library and interrupts included`}
  />
{/if}

<style>
  .strip {
    flex: 1;
    min-width: 60px;
    outline-offset: 1px;
    cursor: pointer;
  }
</style>
