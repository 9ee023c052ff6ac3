<!-- @component This table sets the frames of two runs of a game side by side. -->
<script lang="ts">
  import { percentChange, signedFigure } from '../../shared/comparison-text.ts';
  import { grouped } from '../../shared/format.ts';
  import { gameChangeName, isMeasureOfWork, type GameComparison } from '../../shared/game-figures.ts';
  import Difference from './Difference.svelte';

  const { game, before, after }: { game: GameComparison; before: number; after: number } = $props();
</script>

<div class="table-scroller">
  <table class="table" aria-label="Frames">
    <thead>
      <tr>
        <th title="Work is in cycles, with waiting left out">Frames</th>
        <th class="figure">Run {before}</th>
        <th class="figure">Run {after}</th>
        <th class="figure">Change</th>
        <th class="figure">%</th>
        <th class="figure">Scanlines</th>
      </tr>
    </thead>
    <tbody>
      {#each game.changes as change (change.measure)}
        {@const { difference, scanlines } = change}
        <tr>
          <td class="name">{gameChangeName(change, game)}</td>
          <td class="figure">{change.before === null ? '' : grouped(change.before)}</td>
          <td class="figure">{change.after === null ? '' : grouped(change.after)}</td>
          <td class="figure"><Difference value={difference} /></td>
          <td class="figure muted">
            {difference && isMeasureOfWork(change) ? percentChange(change.before!, difference) : ''}
          </td>
          <td class="figure muted">{scanlines ? signedFigure(scanlines, 2) : ''}</td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    flex: none;
    border-bottom: 1px solid var(--border);
  }
</style>
