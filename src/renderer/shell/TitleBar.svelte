<script lang="ts">
  import Monitor from '@lucide/svelte/icons/monitor';
  import Moon from '@lucide/svelte/icons/moon';
  import Sun from '@lucide/svelte/icons/sun';
  import { printable } from '../../shared/format.ts';
  import { REGIONS } from '../../shared/systems.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import { THEME_CHOICES } from '../state/theme.svelte.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import Tabs from '../ui/Tabs.svelte';
  import logo from './logo.svg';
  import SuiteChooser from './SuiteChooser.svelte';
  import { views } from './views.ts';

  const THEME_ICONS = { system: Monitor, light: Sun, dark: Moon };

  const { layout, suite, theme } = useWorkbench();
  const nextTheme = $derived(THEME_CHOICES[(THEME_CHOICES.indexOf(theme.choice) + 1) % THEME_CHOICES.length]);
</script>

<header class={{ bare: !suite.current }}>
  <div class="suite">
    {#if suite.current}
      <img src={logo} alt="" width="20" height="20" />
      <h1 class="truncate" title={suite.current.path}>{printable(suite.current.name)}</h1>
      <SuiteChooser />
      <CommandButton id="suite.open" />
      <CommandButton id="suite.close" />
    {/if}
  </div>
  {#if suite.current}
    <Tabs label="Views" tabs={views} selected={layout.view} onselect={(id) => (layout.view = id)} />
  {/if}
  <div class="controls">
    {#if suite.current}
      <CommandButton id="run.start" label="Run" variant="primary" />
      <CommandButton id="run.cancel" />
      <CommandButton id="run.watch" label="Watch" />
      <select aria-label="Region" title="Region" disabled={!suite.connected} bind:value={suite.region}>
        {#each REGIONS as region (region)}<option value={region}>{region.toUpperCase()}</option>{/each}
      </select>
      <hr />
    {/if}
    <CommandButton id="palette.open" />
    <CommandButton id="help.shortcuts" />
    <Button
      icon={THEME_ICONS[theme.choice]}
      title="Theme: {theme.choice}. Change to {nextTheme}"
      onclick={() => (theme.choice = nextTheme)}
    />
  </div>
</header>

<style>
  header,
  div {
    display: flex;
    align-items: center;
    gap: var(--space-1);
  }
  header {
    flex: none;
    height: 42px;
    padding: 0 var(--space-2) 0 var(--space-3);
    border-bottom: 1px solid var(--border);
    background: var(--surface-chrome);
  }
  header.bare {
    border-color: transparent;
    background: none;
  }
  /* The views' tabs start where the test list ends by default. */
  .suite {
    min-width: calc(23vw - var(--space-2));
    max-width: 34vw;
  }
  h1 {
    margin: 0 var(--space-1);
    font-weight: 600;
  }
  .controls {
    margin-left: auto;
  }
  select {
    margin-left: var(--space-1);
    padding: 0 var(--space-1);
    background: var(--surface-chrome);
  }
  hr {
    height: 18px;
    margin: 0 var(--space-2);
    border: 0;
    border-left: 1px solid var(--border-strong);
  }
</style>
