<script lang="ts" module>
  export type ButtonVariant = 'quiet' | 'outlined' | 'primary';
</script>

<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';

  interface Props extends HTMLButtonAttributes {
    /** A button without a label needs a `title`, which becomes its accessible name. */
    label?: string;
    icon?: LucideIcon;
    variant?: ButtonVariant;
  }

  const { label, icon: Icon, variant = 'quiet', ...attributes }: Props = $props();
</script>

<button type="button" {...attributes} class={[variant, { labelled: label }]}>
  {#if Icon}<Icon size={15} />{/if}
  {label}
</button>

<style>
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    min-width: var(--control-height);
    height: var(--control-height);
    border-radius: var(--radius);
    font-weight: 500;
    white-space: nowrap;
  }
  .labelled {
    padding: 0 10px;
  }
  .quiet {
    color: var(--text-muted);
  }
  .outlined {
    border: 1px solid var(--border-strong);
    color: var(--text);
  }
  :is(.quiet, .outlined):enabled:hover {
    background: var(--surface-hover);
    color: var(--text);
  }
  button[aria-pressed='true']:is(:enabled, :enabled:hover) {
    background: var(--surface-selected);
    color: var(--accent);
  }
  .primary {
    background: var(--accent);
    color: var(--on-accent);
    outline-offset: 1px;
  }
  .primary:enabled:hover {
    background: color-mix(in srgb, var(--accent) 85%, var(--text));
  }
  button:disabled {
    opacity: 0.4;
    cursor: default;
  }
</style>
