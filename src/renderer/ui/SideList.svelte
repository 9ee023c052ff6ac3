<!-- @component A list of choices down the left of a panel, and the chosen one's content beside it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    items: readonly { id: string; title: string; note?: string }[];
    selected: string;
    onselect(id: string): void;
    children: Snippet;
  }

  const { label, items, selected, onselect, children }: Props = $props();
  const group = $props.id();
</script>

<div class="side-list">
  <div class="choices" role="radiogroup" aria-label={label}>
    {#each items as { id, title, note } (id)}
      <label {title}>
        <input
          type="radio"
          class="visually-hidden"
          name={group}
          checked={id === selected}
          onchange={() => onselect(id)}
        />
        <span class="truncate">{title}</span>
        {#if note}<span class="mono muted">{note}</span>{/if}
      </label>
    {/each}
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (The keyboard must be able to scroll it.) -->
  <div
    class="content fill"
    role="group"
    tabindex="0"
    aria-label={items.find(({ id }) => id === selected)?.title}
  >
    {@render children()}
  </div>
</div>

<style>
  .side-list {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .choices {
    flex: none;
    min-width: 96px;
    max-width: 30%;
    overflow: auto;
    border-right: 1px solid var(--border);
  }
  label {
    position: relative;
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-3);
    height: var(--row-height);
    padding: 0 var(--space-3);
    cursor: pointer;
  }
  label:hover {
    background: var(--surface-hover);
  }
  label:has(:checked) {
    background: var(--surface-selected);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  .content {
    overflow: auto;
  }
</style>
