<!-- @component Lists the test files in the opened folder that the suite does not include. -->
<script lang="ts">
  import Unplug from '@lucide/svelte/icons/unplug';
  import { counted, printable } from '../../shared/format.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Callout from '../ui/Callout.svelte';
  import { resource } from '../ui/resource.svelte.ts';

  const MAX_FILES_SHOWN = 5;

  const { connection, runs } = useWorkbench();
  const unread = resource(() => {
    const run = runs.shown;
    return run?.result && !run.isPast ? connection.call('suite.unreadTests', { run: run.key }) : null;
  });
</script>

{#if unread.value?.length}
  <section aria-label="Files of tests that did not run">
    <Callout tone="fail" icon={Unplug} heading="{counted(unread.value.length, 'file')} of tests did not run">
      <p>The suite does not include:</p>
      <ul>
        {#each unread.value.slice(0, MAX_FILES_SHOWN) as { file } (file)}<li class="mono">
            {printable(file)}
          </li>{/each}
        {#if unread.value.length > MAX_FILES_SHOWN}<li>and others, which zester test lists</li>{/if}
      </ul>
    </Callout>
  </section>
{:else if unread.error}
  <section class="muted">Could not look for tests that the suite leaves out: {unread.error}</section>
{/if}

<style>
  section {
    flex: none;
    padding: var(--space-2);
    font-size: var(--text-small);
    overflow-wrap: anywhere;
  }
  li {
    font-size: inherit;
  }
</style>
