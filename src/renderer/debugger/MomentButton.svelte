<!-- @component Stands for a moment. Pointing at it previews that moment in every panel; a click goes there. -->
<script lang="ts">
  import { onDestroy, type Snippet } from 'svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Moment } from '../../shared/debug.ts';
  import { useWorkbench } from '../state/workbench.ts';

  interface Props extends HTMLButtonAttributes {
    moment: Moment;
    /** This is called after a click has gone to the moment. */
    onseek?(): void;
    children: Snippet;
  }

  const { moment, onseek, children, ...attributes }: Props = $props();
  const { debugging } = useWorkbench();
  let isPreviewing = false;

  function preview(wanted: boolean): void {
    if (wanted !== isPreviewing) debugging.hover(wanted ? moment : null);
    isPreviewing = wanted;
  }
  onDestroy(() => preview(false));

  function seek(): void {
    debugging.seek(moment);
    onseek?.();
  }
</script>

<!-- The preview starts on a pointer move, because a button that appears under a resting pointer must not start one. -->
<button
  type="button"
  {...attributes}
  onclick={seek}
  onpointermove={() => preview(true)}
  onpointerleave={() => preview(false)}
>
  {@render children()}
</button>
