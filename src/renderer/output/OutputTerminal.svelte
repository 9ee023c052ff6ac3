<script lang="ts">
  import type { Terminal } from '@xterm/xterm';
  import { onMount } from 'svelte';
  import type { Run } from '../state/run.svelte.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import { locationLinks } from './location-links.ts';
  import { CLEAR, openTerminal, terminalColours } from './terminal.ts';

  const { run }: { run: Run } = $props();
  const workbench = useWorkbench();
  let parent: HTMLElement;
  let terminal = $state.raw<Terminal>();
  let written = { key: '', length: 0 };

  const knownFiles = $derived.by(() => {
    const located = [
      ...run.results.flatMap((result) => [result, result.failure, ...result.warnings]),
      ...(run.error?.diagnostics ?? []),
    ];
    return [...new Set(located.flatMap((item) => item?.location?.file ?? []))];
  });

  onMount(() => {
    const opened = openTerminal(parent, workbench.theme);
    terminal = opened.terminal;
    terminal.registerLinkProvider(
      locationLinks(
        terminal,
        () => knownFiles,
        (location) => workbench.showSource(location),
      ),
    );
    return opened.close;
  });

  $effect(() => {
    if (terminal) terminal.options.theme = terminalColours(workbench.theme);
  });

  $effect(() => {
    if (!terminal) return;
    terminal.write(run.key === written.key ? run.output.slice(written.length) : CLEAR + run.output);
    written = { key: run.key, length: run.output.length };
  });
</script>

<div class="margin fill"><div class="fill" bind:this={parent}></div></div>

<style>
  .margin {
    padding: var(--space-2) 0 var(--space-1) var(--space-3);
    overflow: hidden;
    font-variant-ligatures: none;
  }
  .margin:has(:global(:focus-visible)) {
    box-shadow: inset 2px 0 var(--accent);
  }
  .margin :global(.xterm-viewport) {
    background: none;
  }
  /* xterm halves the contrast of dim text, which is then too faint to read. */
  .margin :global(.xterm-dim) {
    color: var(--text-muted) !important;
  }
</style>
