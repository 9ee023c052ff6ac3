<script lang="ts">
  import ArrowUpToLine from '@lucide/svelte/icons/arrow-up-to-line';
  import Braces from '@lucide/svelte/icons/braces';
  import Zap from '@lucide/svelte/icons/zap';
  import { printable } from '../../shared/format.ts';
  import { stackRows } from '../../shared/stack-rows.ts';
  import Followed from '../debugger/Followed.svelte';
  import { placeText } from '../debugger/place-text.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';

  /** The list is cut short, because runaway recursion makes thousands of frames. The test's own row stays. */
  const MAX_ROWS = 50;

  const { code, debugging } = useWorkbench();
</script>

<Followed resource={debugging.state} what="call stack">
  {#snippet children({ callStack })}
    {@const rows = stackRows(callStack)}
    {@const shown = rows.length > MAX_ROWS ? [...rows.slice(0, MAX_ROWS - 1), rows.at(-1)!] : rows}
    <ol class="rows">
      {#each shown as { name, place, isMacro, frame }, row (row)}
        {@const hidden = row > 0 ? shown[row - 1].frame.depth - frame.depth - 1 : 0}
        {#if hidden > 0}<li class="muted">and {hidden} more</li>{/if}
        <li>
          <button class="frame mono" onclick={() => code.show(place)}>
            {#if isMacro}
              <Braces size={13} role="img" aria-label="Macro" />
            {:else if frame.isInterrupt}
              <Zap size={13} role="img" aria-label="Interrupt" />
            {/if}
            <span class={['truncate', { muted: frame.isLibrary }]}>{printable(name)}</span>
            <span class="place muted truncate">
              {placeText(place, debugging.session?.overview.cpu.addressBits)}
            </span>
          </button>
          {#if !isMacro}
            <span class="row-actions">
              <Button
                icon={ArrowUpToLine}
                title={frame.depth === 0 ? 'Go back to the start' : `Go back to the start of ${name}`}
                onclick={() => debugging.seek(frame.entered)}
              />
            </span>
          {/if}
        </li>
      {/each}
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
