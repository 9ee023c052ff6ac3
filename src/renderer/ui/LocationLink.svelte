<!-- @component Links to `file:line`. Hovering highlights the line, and a click goes there. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { SourceLocation } from '../../shared/diagnostics.ts';
  import { printable } from '../../shared/format.ts';
  import { useWorkbench } from '../state/workbench.ts';

  const { location }: { location: SourceLocation } = $props();
  const workbench = useWorkbench();
  const { hover } = workbench;

  function leave(): void {
    hover.location = null;
  }
  onDestroy(leave);
</script>

<button
  class="mono"
  onclick={() => workbench.showSource(location)}
  onpointerenter={() => (hover.location = location)}
  onpointerleave={leave}
>
  {printable(location.file)}:{location.line}
</button>

<style>
  button {
    color: var(--accent);
    font-size: 12px;
    overflow-wrap: anywhere;
    outline-offset: 1px;
  }
  button:hover {
    text-decoration: underline;
  }
</style>
