<!-- @component Shows the answer to the last "Who wrote this?". -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { subjectName } from '../../shared/culprit-text.ts';
  import ExecutionLink from '../debugger/ExecutionLink.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import type { Answer } from './inquiry.svelte.ts';

  const { debugging, inquiry } = useWorkbench();

  function nameOf({ subject, session }: Answer): string {
    const space = subject.kind === 'memory' && subject.space !== 'cpu' && subject.space;
    return space
      ? `${space.toUpperCase()} ${subjectName(subject, 16)}`
      : subjectName(subject, session.overview.cpu.addressBits);
  }
</script>

{#if inquiry.answer}
  {@const { writer, arrival, upstream, askedAt, session } = inquiry.answer}
  <section aria-label="Who wrote this?">
    <ol aria-live="polite">
      <li>
        <strong class="mono">{nameOf(inquiry.answer)}</strong>
        {#if writer}
          was written by <ExecutionLink execution={writer} />
        {:else}
          holds a value from before {'test' in session.target ? 'the test’s body' : 'the first instruction'}.
        {/if}
      </li>
      {#if arrival}<li>
          <span class="muted">and brought here by</span>
          <ExecutionLink execution={arrival} />
        </li>{/if}
      {#each upstream as execution (execution)}
        <li><span class="muted">from</span> <ExecutionLink {execution} /></li>
      {/each}
    </ol>
    {#if debugging.moment !== askedAt}
      <Button label="Back" title="Back to where you asked" onclick={() => debugging.seek(askedAt)} />
    {/if}
    <Button icon={X} title="Close the answer" onclick={() => inquiry.dismiss()} />
  </section>
{/if}

<style>
  section {
    display: flex;
    flex: none;
    padding: 2px var(--space-2) 2px var(--space-3);
    border-top: 1px solid var(--border);
    background: var(--accent-tint);
  }
  ol {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    align-items: center;
    column-gap: var(--space-3);
    max-height: 66px;
    overflow: auto;
    line-height: 22px;
  }
</style>
