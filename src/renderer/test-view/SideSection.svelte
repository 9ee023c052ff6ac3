<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { useWorkbench } from '../state/workbench.ts';
  import Guarded from '../ui/Guarded.svelte';
  import type { Panel } from './panels.ts';

  const { panel }: { panel: Panel } = $props();
  const { preferences } = useWorkbench();
  const key = $derived(`folded.${panel.id}`);
  const folded = $derived(preferences.flag(key) ?? false);
</script>

<section aria-label={panel.title}>
  <h2>
    <button aria-expanded={!folded} onclick={() => preferences.set(key, !folded)}>
      <ChevronRight size={14} class="muted" />
      {panel.title}
    </button>
  </h2>
  {#if !folded}<Guarded><panel.component /></Guarded>{/if}
</section>

<style>
  section {
    flex: none;
  }
  button {
    display: flex;
    align-items: center;
    gap: 6px;
    width: 100%;
    height: var(--bar-height);
    padding: 0 var(--space-2);
    border-bottom: 1px solid var(--border);
    background: var(--surface-chrome);
    font-weight: 500;
  }
  /* Later headings are slimmer: only the first lines up with the toolbars beside it. */
  section:not(:first-child) button {
    height: 28px;
    box-shadow: 0 -1px var(--border);
  }
  button[aria-expanded='true'] :global(svg) {
    rotate: 90deg;
  }
</style>
