<!-- @component While coverage is shown, lists the tests that reach the line that was last clicked. -->
<script lang="ts">
  import { counted } from '../../shared/format.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import { resource } from '../ui/resource.svelte.ts';
  import TestLinks from '../ui/TestLinks.svelte';
  import { describeCoverage } from './gutters.ts';

  const { file }: { file: string } = $props();
  const { code, connection, profiling } = useWorkbench();

  $effect(() => void (profiling.askedLine = code.location));
  $effect(() => void (code.caret && (profiling.askedLine = code.caret)));

  const lines = $derived(profiling.coverageOf(file));
  const covered = $derived(
    profiling.askedLine?.file === file
      ? lines?.find(({ line }) => line === profiling.askedLine?.line)
      : undefined,
  );
  const reaching = resource(() =>
    covered && profiling.run && profiling.hasTests
      ? connection.call('profile.testsReaching', { run: profiling.run, file, line: covered.line })
      : null,
  );
  const tests = $derived(reaching.value ?? []);
  const failed = $derived([profiling.coverage, reaching].find((each) => each?.error !== undefined));
</script>

<section aria-label="Tests that reach the line">
  <p class="caption">
    {#if failed}
      <span class="toned" data-tone="fail">{failed.error}</span>
      <Button label="Try again" onclick={failed.reload} />
    {:else if covered}
      Line {covered.line}: {describeCoverage(covered)}{tests.length > 0
        ? `, in ${counted(tests.length, 'test')}`
        : ''}
    {:else if lines}
      Choose a marked line to see what reaches it.
    {:else}
      {profiling.coverage?.value ? 'This file has no code under test.' : 'Waiting for the coverage.'}
    {/if}
  </p>
  <TestLinks {tests} />
</section>

<style>
  section {
    flex: none;
    max-height: min(35%, 132px);
    overflow: auto;
    border-top: 1px solid var(--border);
    background: var(--surface-chrome);
  }
  p {
    padding: 0 var(--space-3);
    line-height: var(--row-height);
  }
</style>
