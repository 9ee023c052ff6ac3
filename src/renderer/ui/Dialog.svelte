<!-- @component A modal dialog. Escape or a click outside closes it, and the focus goes back to where it was. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';

  interface Props {
    open: boolean;
    title: string;
    /** A bare dialog has no title bar. */
    bare?: boolean;
    /** The width is in CSS pixels. */
    width?: number;
    children: Snippet;
    footer?: Snippet;
  }

  let { open = $bindable(), title, bare = false, width = 560, children, footer }: Props = $props();
  let dialog: HTMLDialogElement;

  $effect(() => {
    if (open) dialog.showModal();
    else dialog.close();
  });

  /** The event comes in a later task, when the dialog may have opened again, or have left the page with its view. */
  function followClose({ currentTarget }: { currentTarget: HTMLDialogElement }): void {
    if (currentTarget.isConnected) open = currentTarget.open;
  }
</script>

<dialog bind:this={dialog} aria-label={title} closedby="any" style:width="{width}px" onclose={followClose}>
  {#if open}
    {#if !bare}
      <div class="header">
        <h2>{title}</h2>
        <Button icon={X} title="Close" onclick={() => (open = false)} />
      </div>
    {/if}
    <div class="body">{@render children()}</div>
    {#if footer}<div class="footer">{@render footer()}</div>{/if}
  {/if}
</dialog>

<style>
  dialog {
    flex-direction: column;
    max-height: 80vh;
    margin-top: 11vh;
    padding: 0;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius-large);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    color: inherit;
  }
  dialog[open],
  .header,
  .footer {
    display: flex;
  }
  dialog::backdrop {
    background: var(--backdrop);
  }
  .header,
  .footer {
    align-items: center;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
  }
  .header {
    justify-content: space-between;
    border-bottom: 1px solid var(--border);
  }
  .footer {
    justify-content: end;
    border-top: 1px solid var(--border);
  }
  h2 {
    font-weight: 600;
  }
  .body {
    overflow: auto;
  }
</style>
