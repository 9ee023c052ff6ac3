<!-- @component A text field over a list, for a dialog. The caller narrows `items` by `query`. -->
<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    placeholder: string;
    query: string;
    items: readonly Item[];
    row: Snippet<[Item]>;
    empty: Snippet;
    onpick(item: Item): void;
  }

  let { label, placeholder, query = $bindable(), items, row, empty, onpick }: Props = $props();
  const id = $props.id();
  /** The highlight returns to the first item whenever the items change. */
  let active = $derived(items.length > 0 ? 0 : -1);

  function onkeydown(event: KeyboardEvent): void {
    if (active < 0 || event.isComposing) return;
    if (event.key === 'Enter') onpick(items[active]);
    else if (event.key === 'ArrowDown') active = (active + 1) % items.length;
    else if (event.key === 'ArrowUp') active = (active + items.length - 1) % items.length;
    else return;
    event.preventDefault();
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
  }
</script>

<div class="field">
  <!-- svelte-ignore a11y_autofocus -->
  <input
    autofocus
    role="combobox"
    aria-label={label}
    aria-expanded={items.length > 0}
    aria-controls={id}
    aria-activedescendant={active < 0 ? undefined : `${id}-${active}`}
    autocomplete="off"
    spellcheck="false"
    {placeholder}
    bind:value={query}
    {onkeydown}
  />
</div>
<ul
  {id}
  role="listbox"
  aria-label={label}
  hidden={items.length === 0}
  onmousedown={(event) => event.preventDefault()}
>
  {#each items as item, index (item)}
    <!-- The text field above handles the keyboard for the list. -->
    <!-- svelte-ignore a11y_click_events_have_key_events -->
    <li id="{id}-{index}" role="option" aria-selected={index === active} onclick={() => onpick(item)}>
      {@render row(item)}
    </li>
  {/each}
</ul>
{#if items.length === 0}<p class="muted">{@render empty()}</p>{/if}

<style>
  .field {
    padding: var(--space-2);
  }
  .field input {
    width: 100%;
    height: 32px;
  }
  ul {
    max-height: 48vh;
    padding: 0 var(--space-2) var(--space-2);
    overflow: auto;
  }
  li {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    height: 28px;
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    cursor: pointer;
  }
  li:hover {
    background: var(--surface-hover);
  }
  li[aria-selected='true'] {
    background: var(--surface-selected);
  }
  p {
    padding: var(--space-2) var(--space-4) var(--space-4);
  }
</style>
