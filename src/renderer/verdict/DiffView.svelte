<!-- @component Shows how two values differ. Each line keeps its `-` or `+`, so colour is not all that marks it. -->
<script lang="ts">
  import { printable } from '../../shared/format.ts';

  const TONES: Record<string, string | undefined> = { '-': 'pass', '+': 'fail' };

  const { diff }: { diff: string } = $props();
</script>

<!-- The box scrolls, so the keyboard must be able to reach it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="diff mono" role="group" aria-label="Difference" tabindex="0">
  {#each diff.split('\n') as line, index (index)}
    <p data-tone={TONES[line[0]]}>{printable(line)}</p>
  {/each}
</div>

<style>
  .diff {
    max-height: 240px;
    padding: var(--space-1) 0;
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    font-size: 12px;
  }
  p {
    min-height: 1lh;
    padding: 0 var(--space-2);
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
  [data-tone] {
    background: var(--tone-tint);
    color: var(--tone);
  }
</style>
