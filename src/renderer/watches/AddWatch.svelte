<!-- @component A field that adds a watch on Enter. -->
<script lang="ts">
  import { useWorkbench } from '../state/workbench.ts';

  const { watchList } = useWorkbench();
  let typed = $state('');

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.isComposing) return;
    // Inside a form, Enter would also submit it.
    event.preventDefault();
    watchList.add(typed.trim());
    typed = '';
  }
</script>

<input
  aria-label="Add a watch"
  placeholder="Add a watch, such as word[score]"
  maxlength="500"
  spellcheck="false"
  disabled={watchList.isFull}
  bind:value={typed}
  {onkeydown}
/>
