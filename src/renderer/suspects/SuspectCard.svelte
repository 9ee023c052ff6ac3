<!-- @component Shows one suspect with its reason and fix, and the chain from the failure back to it. -->
<script lang="ts">
  import Wrench from '@lucide/svelte/icons/wrench';
  import { counted, printable } from '../../shared/format.ts';
  import type { Suspect } from '../../shared/suspects.ts';
  import PlaceLink from './PlaceLink.svelte';
  import Prose from './Prose.svelte';

  const { suspect }: { suspect: Suspect } = $props();
</script>

<PlaceLink place={suspect} />
{#if suspect.fix}
  <p class="fix" data-tone="pass">
    <Wrench size={13} class="toned" />
    <span><strong class="toned">Fix:</strong> <Prose text={suspect.fix.summary} /></span>
  </p>
{/if}
<p class="muted"><Prose text={suspect.reason} /></p>
{#if suspect.chain}
  <details>
    <summary class="muted">{counted(suspect.chain.length - 1, 'step')} back from the failure</summary>
    <ol aria-label="Steps back from the failure">
      {#each suspect.chain as link, index (index)}
        <li><PlaceLink place={link} /> <span class="muted">{printable(link.deed.split('\n')[0])}</span></li>
      {/each}
    </ol>
  </details>
{/if}

<style>
  p,
  details {
    font-size: var(--text-small);
    line-height: 1.35;
    overflow-wrap: anywhere;
  }
  .fix {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 6px;
    margin-block: 2px;
    padding: 3px 6px;
    border-radius: var(--radius);
    background: var(--tone-tint);
  }
  .fix :global(svg) {
    margin-top: 2px;
  }
  summary {
    width: fit-content;
    cursor: pointer;
  }
  ol {
    margin-left: 3px;
    padding-left: var(--space-2);
    border-left: 2px solid var(--border-strong);
  }
  li {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    column-gap: 6px;
    padding-block: 1px;
  }
  li :global(code) {
    font-size: inherit;
    font-weight: 400;
  }
</style>
