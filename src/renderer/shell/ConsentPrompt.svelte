<!-- @component Asks before a project's own build command first runs. -->
<script lang="ts">
  import ShieldAlert from '@lucide/svelte/icons/shield-alert';
  import { printable } from '../../shared/format.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';

  const { command, message }: { command: string; message: string } = $props();
  const { suite } = useWorkbench();
</script>

<section aria-labelledby="consent-question" data-tone="warn">
  <h2 id="consent-question"><ShieldAlert size={20} class="toned" />Run this project’s build command?</h2>
  <pre class="command">{printable(command)}</pre>
  <p class="muted">{message}</p>
  <div>
    <Button variant="primary" label="Allow and run" onclick={() => suite.allowCommand(command)} />
    <Button variant="outlined" label="Close the project" onclick={() => suite.close()} />
  </div>
</section>

<style>
  section {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 560px);
    place-content: safe center;
    gap: var(--space-3);
    padding: var(--space-4);
    overflow: auto;
  }
  h2,
  div {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
  h2 {
    font-size: var(--text-large);
    font-weight: 600;
  }
  pre {
    padding: var(--space-2) var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-chrome);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
