<!-- @component Wraps a panel's table with tabs, a filter, scrolling and a footer. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Tabs from './Tabs.svelte';
  import Toolbar from './Toolbar.svelte';

  interface Props {
    label: string;
    tabs: readonly { id: string; title: string }[];
    tab: string;
    /** The filter's text is passed trimmed and in lower case. */
    onfilter(text: string): void;
    children: Snippet;
    end?: Snippet;
    footer: Snippet;
  }

  let { label, tabs, tab = $bindable(), onfilter, children, end, footer }: Props = $props();
</script>

<section class="fill" aria-label={label}>
  <Toolbar {label} {end}>
    <Tabs label="Tables" {tabs} selected={tab} onselect={(id) => (tab = id)} />
    <input
      type="search"
      aria-label="Filter the table"
      placeholder="Filter"
      spellcheck="false"
      oninput={({ currentTarget }) => onfilter(currentTarget.value.trim().toLowerCase())}
    />
  </Toolbar>
  <div class="table-scroller">{@render children()}</div>
  <p class="muted truncate">{@render footer()}</p>
</section>

<style>
  input[type='search'] {
    width: 160px;
    min-width: 64px;
    margin-left: var(--space-2);
  }
  p {
    flex: none;
    padding: 0 var(--space-3);
    border-top: 1px solid var(--border);
    font-size: var(--text-small);
    line-height: 22px;
  }
</style>
