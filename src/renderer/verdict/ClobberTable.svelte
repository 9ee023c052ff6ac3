<script lang="ts">
  import { hex } from '../../shared/format.ts';
  import type { Clobber } from '../../shared/results.ts';

  const { clobbers }: { clobbers: Clobber[] } = $props();
</script>

<table class="table" aria-label="Clobbered registers">
  <thead>
    <tr>
      <th scope="col">Clobbered</th>
      <th scope="col" class="figure">Expected</th>
      <th scope="col" class="figure">Actual</th>
    </tr>
  </thead>
  <tbody>
    {#each clobbers as clobber (clobber)}
      <tr>
        <th scope="row" class="mono">{clobber.register.toUpperCase()}</th>
        <td class="figure">{hex(clobber.expected, clobber.bits)}</td>
        <td class="figure">{hex(clobber.actual, clobber.bits)}</td>
      </tr>
    {/each}
  </tbody>
</table>
