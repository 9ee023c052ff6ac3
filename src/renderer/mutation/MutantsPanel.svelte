<!-- @component Lists the mutants that have one outcome, by source line. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { grouped, printable } from '../../shared/format.ts';
  import {
    describeChange,
    describeFailingTests,
    summariseMutants,
    type Mutant,
    type MutantStatus,
    type MutationReport,
  } from '../../shared/mutation.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import PanelState from '../ui/PanelState.svelte';
  import TablePanel from '../ui/TablePanel.svelte';

  const OUTCOMES: { id: string; title: string; statuses: MutantStatus[]; none: string }[] = [
    { id: 'survived', title: 'Survived', statuses: ['survived'], none: 'No mutant survived' },
    { id: 'unreached', title: 'Not reached', statuses: ['unreached'], none: 'A test reaches every mutant' },
    { id: 'noticed', title: 'Noticed', statuses: ['noticed', 'cutOff'], none: 'No mutant was noticed' },
  ];

  const { report }: { report: MutationReport } = $props();
  const { mutations, selection } = useWorkbench();
  const lists = $derived(
    OUTCOMES.map(({ id, title, statuses, none }) => {
      const mutants = report.mutants.filter(({ status }) => statuses.includes(status));
      return { id, title: `${title} (${grouped(mutants.length)})`, none, mutants };
    }),
  );
  let tab = $state('survived');
  const list = $derived(lists.find(({ id }) => id === tab)!);

  function choose(mutant: Mutant): void {
    mutations.chosen = mutant;
    selection.reveal(mutant.location);
  }

  $effect(() => {
    const first = untrack(() => mutations.chosen ?? list.mutants.at(0));
    if (first) choose(first);
  });
</script>

<TablePanel
  label="Mutants"
  tabs={lists}
  bind:tab
  rows={list.mutants}
  textOf={({ location, source }) => `${location.file}:${location.line} ${source}`}
  chosen={mutations.chosen}
  onchoose={choose}
>
  {#snippet end()}<CommandButton id="mutation.start" label="Mutate again" />{/snippet}
  {#snippet headings()}
    <th>Line</th>
    <th>Source</th>
    <th>Change</th>
    <th class="figure" title="The places that a macro or a .repeat puts the line">Expansions</th>
    <th class="figure" title="The passing tests that reach the line">Tests</th>
  {/snippet}
  {#snippet cells(mutant)}
    <td><button class="mono">{printable(mutant.location.file)}:{mutant.location.line}</button></td>
    <td class="name mono truncate">{printable(mutant.source)}</td>
    <td class:toned={mutant.status === 'survived'} data-tone="warn">{describeChange(mutant)}</td>
    <td class="figure muted">{mutant.expansions > 1 ? grouped(mutant.expansions) : ''}</td>
    <td class="figure">{grouped(mutant.tests.length)}</td>
  {/snippet}
  {#snippet empty()}<PanelState title={list.none} hint="The other tabs hold the rest." />{/snippet}
  {#snippet footer()}
    {#if report.failingTests > 0}
      <span class="toned" data-tone="warn">{describeFailingTests(report.failingTests)}</span>
    {/if}
    {summariseMutants(report.mutants)}
  {/snippet}
</TablePanel>
