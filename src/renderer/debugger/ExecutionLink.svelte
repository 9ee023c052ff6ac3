<!-- @component Shows an instruction as it ran, and where it is written. -->
<script lang="ts">
  import type { Execution } from '../../shared/debug.ts';
  import { printable } from '../../shared/format.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import MomentButton from './MomentButton.svelte';
  import { placeText } from './place-text.ts';

  const { execution }: { execution: Execution } = $props();
  const { debugging, script } = useWorkbench();
</script>

<MomentButton
  moment={execution.moment}
  onseek={() => script.goToExecution(execution)}
  class="execution"
  title={execution.location?.file}
>
  <code>{printable(execution.text)}</code>
  <span class="mono">{placeText(execution, debugging.opening.value?.overview.cpu.addressBits)}</span>
</MomentButton>

<style>
  :global(.execution) {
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
    font-size: 12px;
  }
  :global(.execution:hover) span {
    text-decoration: underline;
  }
</style>
