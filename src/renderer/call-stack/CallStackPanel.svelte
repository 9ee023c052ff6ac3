<script lang="ts">
  import ArrowUpToLine from '@lucide/svelte/icons/arrow-up-to-line';
  import Zap from '@lucide/svelte/icons/zap';
  import { printable } from '../../shared/format.ts';
  import Followed from '../debugger/Followed.svelte';
  import { placeText } from '../debugger/place-text.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';

  /** The list is cut short, because runaway recursion makes thousands of frames. */
  const MAX_FRAMES = 50;

  const { code, debugging } = useWorkbench();
</script>

<Followed resource={debugging.state} what="call stack">
  {#snippet children({ callStack })}
    <ol class="rows">
      {#each callStack.slice(0, MAX_FRAMES) as { name, depth, place, entered, isInterrupt, isLibrary }, row (row)}
        <li>
          <button class="frame mono" onclick={() => code.show(place)}>
            {#if isInterrupt}<Zap size={13} role="img" aria-label="Interrupt" />{/if}
            <span class={['truncate', { muted: isLibrary }]}>{printable(name)}</span>
            <span class="place muted truncate">
              {placeText(place, debugging.session?.overview.cpu.addressBits)}
            </span>
          </button>
          <span class="row-actions">
            <Button
              icon={ArrowUpToLine}
              title={depth === 0 ? 'Go back to the start' : `Go back to the start of ${name}`}
              onclick={() => debugging.seek(entered)}
            />
          </span>
        </li>
      {/each}
      {#if callStack.length > MAX_FRAMES}<li class="muted">
          and {callStack[0].depth + 1 - MAX_FRAMES} more
        </li>{/if}
    </ol>
  {/snippet}
</Followed>

<style>
  .frame {
    display: flex;
    flex: 1;
    align-items: center;
    gap: var(--space-2);
    min-width: 0;
  }
  .place {
    flex: none;
    max-width: 60%;
    margin-left: auto;
    font-size: var(--text-small);
  }
</style>
