<script lang="ts">
  import { useWorkbench } from '../state/workbench.ts';
  import Dialog from '../ui/Dialog.svelte';
  import BreakpointForm from './BreakpointForm.svelte';

  const { breakpoints } = useWorkbench();
  const close = (): null => (breakpoints.editing = null);
</script>

<Dialog
  bind:open={() => breakpoints.editing !== null, (open) => open || close()}
  title={breakpoints.editing?.index === undefined ? 'New breakpoint' : 'Edit breakpoint'}
  width={440}
>
  {#if breakpoints.editing}<BreakpointForm initial={breakpoints.editing} onclose={close} />{/if}
</Dialog>
