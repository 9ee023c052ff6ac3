<!-- @component Compares the selected failure with the stored run in which that test last passed. -->
<script lang="ts">
  import GitCompareArrows from '@lucide/svelte/icons/git-compare-arrows';
  import { useWorkbench } from '../state/workbench.ts';
  import Loaded from '../ui/Loaded.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import { resource } from '../ui/resource.svelte.ts';
  import SideBySide from './SideBySide.svelte';

  const { connection, debugging } = useWorkbench();

  const compared = resource(() => {
    const target = debugging.session?.target;
    if (!target || !('test' in target)) return null;
    return connection.call('changes.compare', { target }).then((comparison) => ({ target, comparison }));
  });
</script>

{#if !debugging.session && !debugging.opening.loading}
  <PanelState icon={GitCompareArrows} title="Nothing to compare" hint="Choose a test that ran and failed." />
{:else}
  <Loaded resource={compared} what="the last pass">
    {#snippet children({ target, comparison })}
      {#if target !== debugging.session?.target}
        <PanelState kind="loading" title="Loading the last pass" />
      {:else if comparison}
        <SideBySide {target} {comparison} />
      {:else}
        <PanelState
          icon={GitCompareArrows}
          title="This test has not passed in any stored run"
          hint="Once it has, a later failure is shown here beside that run."
        />
      {/if}
    {/snippet}
  </Loaded>
{/if}
