<!-- @component A tinted card for a failure, an error or a warning. -->
<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { Snippet } from 'svelte';
  import type { SourceLocation } from '../../shared/diagnostics.ts';
  import { printable } from '../../shared/format.ts';
  import LocationLink from './LocationLink.svelte';
  import type { Tone } from './tone.ts';

  interface Props {
    tone: Tone;
    icon: LucideIcon;
    heading: string;
    /** Omit the message to give the content as children. */
    message?: string;
    location?: SourceLocation;
    children?: Snippet;
  }

  const { tone, icon: Icon, heading, message, location, children }: Props = $props();
</script>

<div class="callout" data-tone={tone}>
  <div class="heading">
    <strong class="toned"><Icon size={14} />{heading}</strong>
    {#if location}<LocationLink {location} />{/if}
  </div>
  {#if message !== undefined}<p>{message.split('\n').map(printable).join('\n')}</p>{/if}
  {@render children?.()}
</div>

<style>
  .callout {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
    padding: var(--space-2) 10px;
    border: 1px solid color-mix(in srgb, var(--tone) 22%, transparent);
    border-radius: var(--radius);
    background: var(--tone-tint);
  }
  .heading {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    column-gap: var(--space-3);
  }
  strong {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  p {
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>
