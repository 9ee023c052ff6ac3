<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';
  import { counted, grouped, printable } from '../../shared/format.ts';
  import type { Warning } from '../../shared/results.ts';
  import { WARNING_TITLES } from '../../shared/warnings.ts';
  import MomentButton from '../debugger/MomentButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Callout from '../ui/Callout.svelte';

  /** Children replace the line that says when in the selected test the warning was raised. */
  const { warning, children }: { warning: Warning; children?: Snippet } = $props();
  const { debugging } = useWorkbench();
  const { kind, message, location, cycle, count } = $derived(warning);
  const times = $derived(count > 1 ? `${counted(count, 'time')}, first at` : 'At');
</script>

<Callout tone="warn" icon={TriangleAlert} heading={WARNING_TITLES[kind]} {location}>
  <p>
    {#each printable(message).split('`') as part, index (index)}{#if index % 2}<code>
          {part}
        </code>{:else}{part}{/if}{/each}
  </p>
  {#if children}
    {@render children()}
  {:else if cycle === undefined}
    <p class="muted">In a hook or the set-up, outside the test’s body.</p>
  {:else if debugging.session}
    <p>
      <MomentButton moment={debugging.session.overview.start + cycle}>
        <span>{times} cycle {grouped(cycle)}</span>
      </MomentButton>
    </p>
  {/if}
</Callout>

<style>
  p {
    overflow-wrap: anywhere;
  }
  code {
    font-weight: 600;
  }
  span {
    color: var(--accent);
  }
  span:hover {
    text-decoration: underline;
  }
</style>
