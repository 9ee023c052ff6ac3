<!-- @component Takes an expression, and on Enter hands over its value if that is below `limit`. -->
<script lang="ts">
  import { messageOf } from '../state/notices.svelte.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import { evaluate } from './evaluate.ts';

  const { label, limit, ongo }: { label: string; limit: number; ongo(address: number): void } = $props();
  const workbench = useWorkbench();
  let field: HTMLInputElement;

  async function go(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    try {
      const address = await evaluate(workbench, field.value);
      if (address < 0 || address >= limit) throw new Error(`${field.value} is outside this memory.`);
      ongo(address);
    } catch (error) {
      field.setCustomValidity(messageOf(error));
      field.reportValidity();
    }
  }
</script>

<form onsubmit={go} novalidate>
  <input
    bind:this={field}
    aria-label={label}
    placeholder="Address or label"
    maxlength="500"
    spellcheck="false"
    oninput={() => field.setCustomValidity('')}
  />
</form>

<style>
  input {
    width: 128px;
  }
</style>
