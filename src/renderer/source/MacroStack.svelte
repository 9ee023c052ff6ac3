<!-- @component Lists the macro calls that the current instruction was expanded from, innermost first. -->
<script lang="ts">
  import { printable } from '../../shared/format.ts';
  import { lineText } from '../debugger/place-text.ts';
  import { useWorkbench } from '../state/workbench.ts';

  const workbench = useWorkbench();
  const { code } = workbench;
</script>

{#if code.macroStack.length > 0}
  <ol aria-label="Macro expansion">
    {#each code.macroStack as call, index (index)}
      <li>
        <span class="muted">{index === 0 ? 'In macro' : 'in'}</span>
        <code>{printable(call.macro)}</code>
        <span class="muted">called at</span>
        <button class="mono" title={call.file} onclick={() => workbench.showSource(call)}>
          {lineText(call)}
        </button>
      </li>
    {/each}
  </ol>
{/if}

<style>
  ol {
    display: flex;
    flex: none;
    gap: var(--space-3);
    padding: 3px var(--space-3);
    overflow-x: auto;
    border-top: 1px solid var(--border);
    background: var(--surface-chrome);
    font-size: 12px;
    white-space: nowrap;
  }
  code {
    font-weight: 600;
  }
  button {
    color: var(--accent);
  }
  button:hover {
    text-decoration: underline;
  }
</style>
