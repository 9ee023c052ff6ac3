<script lang="ts">
  import Dna from '@lucide/svelte/icons/dna';
  import Square from '@lucide/svelte/icons/square';
  import { grouped } from '../../shared/format.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import SourcePanel from '../source/SourcePanel.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import PanelState from '../ui/PanelState.svelte';
  import Split from '../ui/Split.svelte';
  import MutantPanel from './MutantPanel.svelte';
  import MutantsPanel from './MutantsPanel.svelte';

  const { commands, mutations, runs } = useWorkbench();
  const { stage } = $derived(mutations);

  $effect(() =>
    commands.add([
      {
        id: 'mutation.start',
        title: 'Start mutation testing',
        menu: 'Run',
        keys: ['Alt+Shift+KeyM'],
        icon: Dna,
        enabled: () => mutations.canStart,
        run: () => mutations.start(),
      },
      {
        id: 'mutation.cancel',
        title: 'Cancel mutation testing',
        menu: 'Run',
        keys: ['Alt+Shift+KeyX'],
        icon: Square,
        enabled: () => stage?.is === 'running',
        run: () => mutations.cancel(),
      },
    ]),
  );
</script>

{#if stage?.is === 'done' && stage.report.mutants.length > 0}
  {@const { report } = stage}
  <Split id="mutations" label="Resize the table" direction="vertical" share={46}>
    {#snippet first()}<MutantsPanel {report} />{/snippet}
    {#snippet second()}
      <Split id="mutations.mutant" label="Resize the mutant" direction="horizontal" share={34}>
        {#snippet first()}<MutantPanel />{/snippet}
        {#snippet second()}<section class="fill" aria-label="Source"><SourcePanel /></section>{/snippet}
      </Split>
    {/snippet}
  </Split>
{:else if stage?.is === 'done'}
  <PanelState
    icon={Dna}
    title="No code to mutate"
    hint="Tests, hooks and the files in a folder named tests are left alone. Move the code under test out of them."
  />
{:else if stage?.is === 'running'}
  {@const { progress } = stage}
  <PanelState
    icon={Dna}
    title="Trying the mutants"
    hint={progress
      ? `${grouped(progress.tried)} of ${grouped(progress.total)}, ${grouped(progress.survived)} survived`
      : 'Finding what each test reaches.'}
  >
    <div class="running">
      <progress aria-label="Mutants tried" value={progress?.tried ?? 0} max={progress?.total || 1}></progress>
      <CommandButton id="mutation.cancel" label="Cancel" variant="outlined" />
    </div>
  </PanelState>
{:else if stage?.is === 'failed'}
  <PanelState kind="error" title="Could not mutate this run" hint={stage.message}>
    <CommandButton id="mutation.start" label="Try again" variant="outlined" />
  </PanelState>
{:else if runs.busy}
  <PanelState kind="loading" title="Running" hint="A run can be mutated when it has finished." />
{:else if mutations.canStart}
  <PanelState
    icon={Dna}
    title="Would the tests notice a bug?"
    hint="Zester changes one instruction at a time, reruns the tests that reach it, and lists the changes that none of them noticed."
  >
    <CommandButton id="mutation.start" label="Mutate" variant="primary" />
  </PanelState>
{:else}
  <PanelState icon={Dna} title="Nothing to mutate" hint="It takes a finished run with a test that passes.">
    <CommandButton id="run.start" label="Run" variant="outlined" />
  </PanelState>
{/if}

<style>
  .running {
    display: grid;
    justify-items: center;
    gap: var(--space-4);
  }
  progress {
    width: 280px;
    height: 6px;
    overflow: hidden;
    border: 0;
    border-radius: 3px;
    background: var(--border);
    appearance: none;
  }
  progress::-webkit-progress-bar {
    background: none;
  }
  progress::-webkit-progress-value {
    background: var(--accent);
  }
  progress::-moz-progress-bar {
    background: var(--accent);
  }
</style>
