<!-- @component Shows a resource's value, or its loading or error state. `what` is "the screen", "the source". -->
<script lang="ts" generics="Value">
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import PanelState from './PanelState.svelte';
  import type { Resource } from './resource.svelte.ts';

  interface Props {
    resource: Resource<Value>;
    what: string;
    children: Snippet<[Value]>;
  }

  const { resource, what, children }: Props = $props();
</script>

{#if resource.value !== undefined}
  {@render children(resource.value)}
{:else if resource.loading}
  <PanelState kind="loading" title="Loading {what}" />
{:else if resource.error !== undefined}
  <PanelState kind="error" title="Could not load {what}" hint={resource.error}>
    <Button variant="outlined" label="Try again" onclick={resource.reload} />
  </PanelState>
{/if}
