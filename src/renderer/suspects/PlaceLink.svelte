<!-- @component Shows a suspect or a link of its chain. Pointing at it previews its moment, and a click goes there. -->
<script lang="ts">
  import { printable } from '../../shared/format.ts';
  import MomentButton from '../debugger/MomentButton.svelte';
  import { lineText } from '../debugger/place-text.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import type { SuspectPlace } from './suspects.svelte.ts';

  const { place }: { place: SuspectPlace & { instruction: string } } = $props();
  const { suspects } = useWorkbench();
  const attributes = $derived({ class: 'suspect-place', title: place.location?.file });
</script>

{#snippet text()}
  <code>{printable(place.instruction)}</code>
  {#if place.location}<span class="mono">{lineText(place.location)}</span>{/if}
{/snippet}

{#if place.moment === undefined}
  <button {...attributes} onclick={() => suspects.goTo(place)}>{@render text()}</button>
{:else}
  <MomentButton {...attributes} moment={place.moment} onseek={() => suspects.goTo(place)}>
    {@render text()}
  </MomentButton>
{/if}

<style>
  :global(.suspect-place) {
    display: inline-flex;
    flex-wrap: wrap;
    align-items: baseline;
    column-gap: var(--space-2);
    overflow-wrap: anywhere;
  }
  code {
    font-weight: 600;
  }
  span {
    color: var(--accent);
    font-size: var(--text-small);
  }
  :global(.suspect-place:hover) span {
    text-decoration: underline;
  }
</style>
