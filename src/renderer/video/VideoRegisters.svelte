<script lang="ts">
  import { hex } from '../../shared/format.ts';
  import type { VideoInspection } from '../../shared/graphics.ts';

  const { video }: { video: VideoInspection } = $props();
</script>

<table class="table" aria-label="Video registers">
  <thead>
    <tr>
      <th scope="col">Register</th>
      <th scope="col" class="figure">Value</th>
      <th scope="col">Meaning</th>
    </tr>
  </thead>
  <tbody>
    {#each video.registers as { name, value, meaning } (name)}
      <tr>
        <th scope="row">{name}</th>
        <td class="figure">{hex(value, value > 0xff ? 16 : 8)}</td>
        <td>{meaning}</td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  th {
    white-space: nowrap;
  }
  th:last-child {
    width: 100%;
  }
</style>
