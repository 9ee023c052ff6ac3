<!-- @component Asks before a project's own build command, or a folder's game tests, first run. -->
<script lang="ts">
  import ShieldAlert from '@lucide/svelte/icons/shield-alert';
  import { printable } from '../../shared/format.ts';
  import type { Run } from '../state/run.svelte.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';

  const { error }: { error: NonNullable<Run['error']> } = $props();
  const { suite } = useWorkbench();
  const { question, subject, allow } = $derived.by(() => {
    const { commandToAllow: command, scriptsToAllow: folder = '' } = error;
    return command === undefined
      ? {
          question: 'Run the game tests in this folder?',
          subject: folder,
          allow: () => suite.allowScripts(folder),
        }
      : {
          question: 'Run this project’s build command?',
          subject: command,
          allow: () => suite.allowCommand(command),
        };
  });
</script>

<section aria-labelledby="consent-question" data-tone="warn">
  <h2 id="consent-question"><ShieldAlert size={20} class="toned" />{question}</h2>
  <pre class="command">{printable(subject)}</pre>
  <p class="muted">{error.message}</p>
  <div>
    <Button variant="primary" label="Allow and run" onclick={() => allow()} />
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
