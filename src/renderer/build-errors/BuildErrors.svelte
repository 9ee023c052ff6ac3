<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { printable } from '../../shared/format.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Callout from '../ui/Callout.svelte';
  import LocationLink from '../ui/LocationLink.svelte';

  const LOOKS = {
    error: { tone: 'fail', icon: CircleAlert, heading: 'Error' },
    warning: { tone: 'warn', icon: TriangleAlert, heading: 'Warning' },
  } as const;

  const { runs, suite } = useWorkbench();
  const error = $derived(runs.shown?.error);
</script>

{#if error}
  <div class="errors">
    {#each error.diagnostics as diagnostic (diagnostic)}
      {@const { severity, message, location, sourceLine, macroStack } = diagnostic}
      <Callout {...LOOKS[severity]} {message} {location}>
        {#if sourceLine}<pre>{printable(sourceLine.trim())}</pre>{/if}
        {#if macroStack?.length}
          <ol aria-label="Macro calls, innermost first">
            {#each macroStack as call, depth (depth)}
              <li class="muted">
                in <code>{printable(call.macro)}</code>, called at <LocationLink location={call} />
              </li>
            {/each}
          </ol>
        {/if}
      </Callout>
    {:else}
      <Callout {...LOOKS.error} heading="Could not run" message={error.message} />
    {/each}
    <p class="muted">
      {suite.watching ? 'Put it right and save: the tests then run again.' : 'Put it right, then run again.'}
    </p>
  </div>
{/if}

<style>
  .errors {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
    padding: var(--space-3);
    overflow-wrap: anywhere;
  }
  pre {
    margin: 2px 0;
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius);
    background: var(--surface);
    white-space: pre-wrap;
  }
  code {
    color: var(--text);
    font-size: 12px;
  }
</style>
