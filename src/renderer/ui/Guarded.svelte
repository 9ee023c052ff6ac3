<!-- @component An error boundary, which keeps an exception in one panel from breaking the window. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { messageOf } from '../state/notices.svelte.ts';
  import Button from './Button.svelte';
  import PanelState from './PanelState.svelte';

  const { children }: { children: Snippet } = $props();
</script>

<svelte:boundary onerror={(error) => console.error(error)}>
  {@render children()}
  {#snippet failed(error, reset)}
    <PanelState kind="error" title="This panel hit a fault in Zester" hint={messageOf(error)}>
      <Button variant="outlined" label="Try again" onclick={reset} />
    </PanelState>
  {/snippet}
</svelte:boundary>
