<script lang="ts">
  import type { Example } from '../../shared/api/app.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import { SYSTEM_NAMES } from '../ui/system-names.ts';

  const { examples }: { examples: Example[] } = $props();
  const { player, suite } = useWorkbench();

  function open({ path, playable = false }: Example): void {
    player.opensAfterRun = playable;
    void suite.open(path);
  }
</script>

<ul>
  {#each examples as example (example.path)}
    {@const { title, description, system } = example}
    <li>
      <button onclick={() => open(example)}>
        <strong>{title}</strong>
        <span class="system muted">{SYSTEM_NAMES[system]}</span>
        <span class="description muted">{description}</span>
      </button>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(300px, 1fr));
    gap: var(--space-3);
  }
  button {
    display: grid;
    grid-template-columns: 1fr auto;
    align-content: start;
    align-items: baseline;
    gap: var(--space-1) var(--space-2);
    width: 100%;
    height: 100%;
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface-chrome);
  }
  button:hover {
    border-color: var(--accent);
  }
  .system {
    font-size: var(--text-small);
  }
  .description {
    grid-column: 1 / -1;
  }
</style>
