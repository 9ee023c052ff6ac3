<!-- @component A dialog that asks one thing. Enter submits it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';

  interface Props {
    open: boolean;
    title: string;
    /** The label of the button that submits it. */
    action: string;
    disabled?: boolean;
    onsubmit(): void;
    children: Snippet;
  }

  let { open = $bindable(), title, action, disabled = false, onsubmit, children }: Props = $props();
  const id = $props.id();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onsubmit();
    open = false;
  }
</script>

<Dialog bind:open {title} width={420}>
  <form {id} onsubmit={submit}>{@render children()}</form>
  {#snippet footer()}
    <Button variant="outlined" label="Cancel" onclick={() => (open = false)} />
    <Button variant="primary" label={action} type="submit" form={id} {disabled} autofocus />
  {/snippet}
</Dialog>

<style>
  form {
    display: grid;
    gap: var(--space-3);
    padding: var(--space-4);
  }
</style>
