<!-- @component Shows a failed test and its last pass at matching moments. Both follow the debugger's steps. -->
<script lang="ts">
  import Split from '@lucide/svelte/icons/split';
  import type { LastPassComparison } from '../../shared/changes.ts';
  import { counted, printable } from '../../shared/format.ts';
  import Followed from '../debugger/Followed.svelte';
  import { lineText } from '../debugger/place-text.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import RegisterDiff from './RegisterDiff.svelte';
  import RunSource from './RunSource.svelte';

  interface Props {
    target: { run: string; test: number };
    comparison: LastPassComparison;
  }

  const { target, comparison }: Props = $props();
  const { connection, debugging } = useWorkbench();

  const editsRun = $derived(comparison.edits.filter(({ moment }) => moment !== undefined));
  const partingText = $derived(
    printable(comparison.parting?.text ?? 'No difference between the runs was found.').replaceAll('`', ''),
  );

  const states = debugging.follow(async ({ moment }, { cpu }) => {
    const { passed: passedTarget } = comparison;
    const matched = await connection.call('changes.match', { target, side: 'failed', moment });
    const [passed, failed] = await Promise.all([
      connection.call('debug.state', { target: passedTarget, moment: matched.passed }),
      connection.call('debug.state', { target, moment }),
    ]);
    return { passed, failed, cpu, isShared: matched.isShared };
  });

  function goToEdit({ currentTarget: list }: { currentTarget: HTMLSelectElement }): void {
    debugging.seek(Number(list.value));
    list.value = '';
  }
</script>

<Toolbar label="Last pass">
  <Button
    icon={Split}
    label="Go to where they part"
    disabled={!comparison.parting}
    onclick={() => debugging.seek(comparison.parting!.failed)}
  />
  <span class="parting muted truncate" title={partingText}>{partingText}</span>
  <select aria-label="Edited lines that the test runs" disabled={editsRun.length === 0} onchange={goToEdit}>
    <option value="" hidden>Runs {counted(editsRun.length, 'edited line')}</option>
    {#each editsRun as { location, text, moment }, index (index)}
      <option value={moment}>{lineText(location)} {printable(text)}</option>
    {/each}
  </select>
</Toolbar>
<Followed resource={states} what="two runs">
  {#snippet children({ passed, failed, cpu, isShared })}
    <div class="columns">
      <RunSource
        title="Passed in run {comparison.id}"
        note={isShared ? undefined : 'waits for the other'}
        run={comparison.passed.run}
        instruction={passed.instruction}
        tone="pass"
      />
      <RegisterDiff {cpu} {passed} {failed} />
      <RunSource
        title="Failed"
        run={target.run}
        instruction={failed.instruction}
        tone="fail"
        edits={comparison.edits}
      />
    </div>
  {/snippet}
</Followed>

<style>
  .parting {
    flex: 1;
    width: 0;
  }
  select {
    max-width: 24ch;
  }
  .columns {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) auto minmax(0, 1fr);
    min-height: 0;
  }
</style>
