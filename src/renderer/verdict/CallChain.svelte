<!-- @component Shows a call stack on one line, outermost first. Clicking a routine seeks to its entry. -->
<script lang="ts">
  import type { StackFrame } from '../../shared/debug.ts';
  import { counted, printable } from '../../shared/format.ts';
  import MomentButton from '../debugger/MomentButton.svelte';
  import { placeText } from '../debugger/place-text.ts';

  /** The chain is cut short, because runaway recursion makes thousands of frames. */
  const MAX_FRAMES_SHOWN = 5;

  const { callStack, addressBits }: { callStack: StackFrame[]; addressBits: number } = $props();
  const hidden = $derived(callStack[0].depth + 1 - MAX_FRAMES_SHOWN);
</script>

<ol aria-label="Calls that led there">
  {#if hidden > 0}<li class="muted">{counted(hidden, 'more call')}</li>{/if}
  {#each callStack.slice(0, MAX_FRAMES_SHOWN).toReversed() as frame (frame)}
    <li>
      <MomentButton moment={frame.entered} title="At {placeText(frame.place, addressBits)}. Go to its start">
        <code>{frame === callStack.at(-1) ? 'test' : printable(frame.name)}</code>
      </MomentButton>
    </li>
  {/each}
</ol>

<style>
  ol {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    overflow-wrap: anywhere;
  }
  li:not(:last-child)::after {
    margin: 0 6px;
    color: var(--text-muted);
    content: '›';
  }
  code {
    color: var(--accent);
  }
  code:hover {
    text-decoration: underline;
  }
</style>
