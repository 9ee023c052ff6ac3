<!-- @component Names the script's step that the debugger stands in, and leads between its line and the game's code. -->
<script lang="ts">
  import { counted, grouped, printable } from '../../shared/format.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import { placeText } from '../debugger/place-text.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import LocationLink from '../ui/LocationLink.svelte';
  import { isScriptFile } from './script-files.ts';

  const { code, debugging, script } = useWorkbench();
  const step = $derived(script.current < 0 ? undefined : script.all[script.current]);
  const total = $derived(script.numbers.at(-1) ?? 0);
  const showsScript = $derived(!code.showsDisassembly && isScriptFile(code.location?.file ?? ''));
</script>

{#if script.all.length > 0}
  <div role="group" aria-label="Script step">
    <CommandButton id="script.previousStep" />
    <CommandButton id="script.nextStep" />
    <span class="position muted">
      {step ? `Step ${grouped(script.numbers[script.current])} of ${grouped(total)}` : counted(total, 'step')}
    </span>
    <code class="truncate">{printable(step?.text ?? '')}</code>
    {#if showsScript && code.state}
      {@const { moment, instruction } = code.state}
      <span class="muted">The game is at</span>
      <button class="mono" onclick={() => debugging.seek(moment)}>
        {placeText(instruction, debugging.session?.overview.cpu.addressBits)}
      </button>
    {:else if step?.location}
      <LocationLink location={step.location} />
    {/if}
  </div>
{/if}

<style>
  div {
    --control-height: 20px;
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-1);
    padding: 2px var(--space-3) 2px var(--space-2);
    border-top: 1px solid var(--border);
    background: var(--surface-chrome);
    font-size: 12px;
    white-space: nowrap;
  }
  .position {
    font-variant-numeric: tabular-nums;
  }
  code {
    flex: 1;
    margin: 0 var(--space-1);
    font-weight: 600;
  }
  button {
    color: var(--accent);
    font-size: 12px;
  }
  button:hover {
    text-decoration: underline;
  }
</style>
