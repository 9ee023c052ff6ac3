<!-- @component Shows what `debugging.follow` gives, or its empty, loading, stale or error state. -->
<script lang="ts" generics="Value">
  import type { LucideIcon } from '@lucide/svelte';
  import type { Snippet } from 'svelte';
  import type { FollowedResource } from '../state/debugging.svelte.ts';
  import Loaded from '../ui/Loaded.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import Stale from './Stale.svelte';

  interface Props {
    resource: FollowedResource<Value>;
    /** This names the content in the panel's messages, such as "registers" or "call stack". */
    what: string;
    icon?: LucideIcon;
    children: Snippet<[Value]>;
  }

  const { resource, what, icon, children }: Props = $props();
</script>

{#if resource.value === undefined && !resource.loading && resource.error === undefined}
  <PanelState {icon} title="No {what} to show" hint="Choose a test that has run." />
{:else}
  <Stale when={resource.isStale}><Loaded {resource} what="the {what}" {children} /></Stale>
{/if}
