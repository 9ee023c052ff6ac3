<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import logo from '../shell/logo.svg';
  import { useWorkbench } from '../state/workbench.ts';
  import Loaded from '../ui/Loaded.svelte';
  import { resource } from '../ui/resource.svelte.ts';
  import ExampleList from './ExampleList.svelte';
  import RecentList from './RecentList.svelte';

  const { connection, suite } = useWorkbench();
  const welcome = resource(() => (suite.connected ? connection.call('app.welcome', {}) : null));
</script>

<main>
  <div class="page">
    <div class="brand">
      <img src={logo} alt="" width="48" height="48" />
      <div>
        <h1>Zester <span class="muted">{welcome.value?.version}</span></h1>
        <p class="muted">Tests for console games and their assembly code</p>
      </div>
    </div>
    <div class="open">
      <CommandButton id="suite.open" label="Open a suite…" variant="primary" />
      <p class="muted">
        or drop a suite, a game, its folder, or a ROM with its <code>.sym</code> on this window
      </p>
    </div>
    <Loaded resource={welcome} what="the examples and recent suites">
      {#snippet children({ examples, recent })}
        {#if recent.length > 0}
          <section>
            <h2 class="caption">Recent</h2>
            <RecentList {recent} />
          </section>
        {/if}
        {#if examples.length > 0}
          <section>
            <h2 class="caption">Examples</h2>
            <ExampleList {examples} />
          </section>
        {/if}
      {/snippet}
    </Loaded>
  </div>
</main>

<style>
  main {
    flex: 1;
    overflow: auto;
  }
  .page {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-6);
    max-width: 780px;
    margin: 0 auto;
    padding: max(var(--space-4), 28vh - 170px) var(--space-6) var(--space-6);
  }
  .brand,
  .open {
    display: flex;
    align-items: center;
    gap: var(--space-4);
  }
  h1 {
    font-size: 24px;
    font-weight: 650;
    letter-spacing: -0.02em;
    line-height: 1.2;
  }
  h1 span {
    margin-left: var(--space-1);
    font-size: var(--text-normal);
    font-weight: 400;
    letter-spacing: 0;
  }
  .open {
    --control-height: 32px;
    padding: var(--space-4);
    border: 1px dashed var(--border-strong);
    border-radius: var(--radius-large);
  }
  h2 {
    margin-bottom: var(--space-2);
  }
</style>
