<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { useWorkbench } from '../state/workbench.ts';
  import Guarded from '../ui/Guarded.svelte';
  import { foldedKey, type Panel } from './panels.ts';

  /** A heading is slim unless it lines up with a toolbar beside it. */
  const { panel, slim }: { panel: Panel; slim: boolean } = $props();
  const { preferences } = useWorkbench();
  const key = $derived(foldedKey(panel));
  const folded = $derived(preferences.flag(key) ?? false);
</script>

<section aria-label={panel.title}>
  <div class={['heading', { slim }]}>
    <h2>
      <button aria-expanded={!folded} onclick={() => preferences.set(key, !folded)}>
        <ChevronRight size={14} class="muted" />
        {panel.title}
      </button>
    </h2>
    {#if panel.controls && !folded}<panel.controls />{/if}
  </div>
  {#if !folded}<Guarded><panel.component /></Guarded>{/if}
</section>

<style>
  section {
    flex: none;
  }
  .heading {
    position: sticky;
    top: 0;
    z-index: 1;
    display: flex;
    align-items: center;
    gap: var(--space-1);
    height: var(--bar-height);
    padding-right: var(--space-2);
    border-bottom: 1px solid var(--border);
    background: var(--surface-chrome);
    box-shadow: 0 -1px var(--border);
  }
  .slim {
    --control-height: 22px;
    height: 28px;
  }
  h2 {
    flex: 1;
    height: 100%;
  }
  button {
    display: flex;
    align-items: center;
    gap: 6px;
    width: 100%;
    height: 100%;
    padding: 0 var(--space-2);
    font-weight: 500;
    white-space: nowrap;
  }
  button[aria-expanded='true'] :global(svg) {
    rotate: 90deg;
  }
</style>
