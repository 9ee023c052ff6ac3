<!-- @component Lists coverage by file. Selecting a file shows its first uncovered line. -->
<script lang="ts">
  import { grouped, printable } from '../../shared/format.ts';
  import { countCoverage, isFullyCovered, percentOf, type FileCoverage } from '../../shared/profile.ts';
  import { useWorkbench } from '../state/workbench.ts';

  const { files }: { files: FileCoverage[] } = $props();
  const { profiling, selection } = useWorkbench();

  function show({ file, lines }: FileCoverage): void {
    profiling.show('coverage', true);
    selection.reveal({ file, line: (lines.find((line) => !isFullyCovered(line)) ?? lines[0]).line });
  }
</script>

{#snippet figures(lines: FileCoverage['lines'])}
  {@const counts = countCoverage(lines)}
  {#each [[counts.linesHit, counts.lines], [counts.directionsHit, counts.directions]] as [hit, all], column (column)}
    <td class="figure muted">{all > 0 ? `${grouped(hit)} of ${grouped(all)}` : ''}</td>
    <td class="figure share" class:toned={hit < all} data-tone="warn">
      {all > 0 ? percentOf(hit, all) : ''}
    </td>
  {/each}
{/snippet}

<table class="table" aria-label="Coverage">
  <thead>
    <tr>
      <th>File</th>
      <th class="figure" colspan="2">Lines</th>
      <th class="figure" colspan="2" title="Taken and not taken count apart">Branch directions</th>
    </tr>
  </thead>
  <tbody>
    <tr>
      <td class="name"><strong>All files</strong></td>
      {@render figures(files.flatMap(({ lines }) => lines))}
    </tr>
    {#each files as covered (covered)}
      <tr aria-current={covered.file === selection.location?.file} onclick={() => show(covered)}>
        <td class="name"><button class="mono truncate">{printable(covered.file)}</button></td>
        {@render figures(covered.lines)}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  button {
    display: block;
    width: 100%;
  }
  .share {
    min-width: 64px;
  }
</style>
