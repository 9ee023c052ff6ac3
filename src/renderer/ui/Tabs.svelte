<!-- @component A row of tabs, as tall as its parent. The caller draws the chosen one's content. -->
<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';

  interface Props {
    label: string;
    tabs: readonly { id: string; title: string; icon?: LucideIcon }[];
    selected: string;
    onselect(id: string): void;
  }

  const { label, tabs, selected, onselect }: Props = $props();

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }, index: number): void {
    const targets: Record<string, number> = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 };
    if (!(event.key in targets)) return;
    event.preventDefault();
    const target = (targets[event.key] + tabs.length) % tabs.length;
    onselect(tabs[target].id);
    event.currentTarget.parentElement!.querySelectorAll('button')[target].focus();
  }
</script>

<div role="tablist" aria-label={label}>
  {#each tabs as { id, title, icon: Icon }, index (id)}
    <button
      role="tab"
      aria-selected={id === selected}
      tabindex={id === selected ? 0 : -1}
      onclick={() => onselect(id)}
      onkeydown={(event) => onkeydown(event, index)}
    >
      {#if Icon}<Icon size={14} />{/if}
      {title}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    align-self: stretch;
    min-width: 0;
    overflow-x: auto;
    scrollbar-width: none;
  }
  button {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 0 10px;
    color: var(--text-muted);
    font-weight: 500;
    white-space: nowrap;
  }
  button:hover {
    color: var(--text);
  }
  button[aria-selected='true'] {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--text);
  }
</style>
