<!-- @component Lists the hardware warnings of a run of frames. Each leads to its line, and to its first moment. -->
<script lang="ts">
  import { counted, grouped } from '../../shared/format.ts';
  import type { Warning } from '../../shared/results.ts';
  import { beamAt, type VideoTiming } from '../../shared/systems.ts';
  import { debugCall } from '../profile/debug-call.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import WarningCard from '../verdict/WarningCard.svelte';

  const { warnings, timing }: { warnings: Warning[]; timing: VideoTiming } = $props();
  const workbench = useWorkbench();
</script>

<section aria-label="Hardware warnings">
  <h2 class="caption">{counted(warnings.length, 'hardware warning')}</h2>
  {#each warnings as warning (warning)}
    {@const { cycle, count } = warning}
    <WarningCard {warning}>
      {#if cycle !== undefined}
        {@const { frame, line } = beamAt(cycle, timing)}
        <button title="Debug that moment" onclick={() => debugCall(workbench, { moment: cycle })}>
          {count > 1 ? `${counted(count, 'time')}, first in` : 'In'} frame {grouped(frame)}, line {line}
        </button>
      {/if}
    </WarningCard>
  {/each}
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
    padding: var(--space-2);
    border-top: 1px solid var(--border);
  }
  h2 {
    padding-left: var(--space-1);
  }
  button {
    color: var(--accent);
  }
  button:hover {
    text-decoration: underline;
  }
</style>
