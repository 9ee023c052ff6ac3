<!-- @component Draws the whole work RAM, then the written part enlarged, with a bracket under the write. -->
<script lang="ts">
  import { clamp } from '../../shared/clamp.ts';
  import type { DebugOverview } from '../../shared/debug.ts';
  import { hex, printable } from '../../shared/format.ts';
  import { RAM_COLOURS } from '../timeline/paint.ts';
  import { surroundings } from './overwritten.ts';

  type AddressRange = DebugOverview['workRam'];

  const NAMES = { variable: 'yours', runner: 'runner', mock: 'mocks', stack: 'stack' };
  /** A region is labelled only if it takes more than this percentage of the map's width. */
  const MIN_LABELLED_PERCENT = 18;

  const { overview, address, size }: { overview: DebugOverview; address: number; size: number } = $props();
  const { workRam, ramRegions, cpu } = $derived(overview);
  const near = $derived(surroundings(address, size, workRam));
  /** The runner's regions are drawn last, so that their few bytes are not hidden. */
  const regions = $derived(
    ramRegions.toSorted((a, b) => Number(a.kind === 'runner') - Number(b.kind === 'runner')),
  );
  const kinds = $derived([...new Set(ramRegions.map(({ kind }) => kind))]);
  const at = (value: number): string => hex(value, cpu.addressBits);

  /** Returns the left and right edges of a range, as percentages of `within`. */
  function edges(start: number, bytes: number, within: AddressRange): number[] {
    return [start, start + bytes].map((edge) => clamp((edge - within.start) / within.size, 0, 1) * 100);
  }
  const [nearLeft, nearRight] = $derived(edges(near.start, near.size, workRam));
  const [writtenLeft, writtenRight] = $derived(edges(address, size, near));
</script>

{#snippet bar(range: AddressRange, isClose: boolean)}
  <div class={['bar', { isClose }]}>
    {#each regions as region (region)}
      {@const [left, right] = edges(region.address, region.size, range)}
      {#if right > left}
        <span
          class={['truncate', { named: right - left > MIN_LABELLED_PERCENT }]}
          title="{printable(region.name)} at {at(region.address)}"
          style:left="min({left}%, 100% - 2px)"
          style:width="{right - left}%"
          style:--colour="var({RAM_COLOURS[region.kind]})"
        >
          {isClose && right - left > MIN_LABELLED_PERCENT ? printable(region.name) : ''}
        </span>
      {/if}
    {/each}
  </div>
{/snippet}

<div class="map" role="img" aria-label="Map of RAM, written from {at(address)} to {at(address + size - 1)}">
  <div class="legend muted">
    <code>{at(workRam.start)}</code>
    {#each kinds as kind (kind)}<span style:--colour="var({RAM_COLOURS[kind]})">{NAMES[kind]}</span>{/each}
    <code>{at(workRam.start + workRam.size - 1)}</code>
  </div>
  {@render bar(workRam, false)}
  <div class="lens" style:clip-path="polygon({nearLeft}% 0, {nearRight}% 0, 100% 100%, 0 100%)"></div>
  {@render bar(near, true)}
  <div class="written" style:margin-inline="{writtenLeft}% {100 - writtenRight}%"></div>
  <p class="toned" data-tone="fail">
    <code>{at(address)}{size > 1 ? `–${at(address + size - 1)}` : ''}</code> written
  </p>
</div>

<style>
  .map {
    margin: 0 var(--space-2);
    font-size: 11px;
  }
  code {
    font-size: inherit;
  }
  .bar {
    position: relative;
    height: 6px;
    background: var(--border);
  }
  .bar span {
    position: absolute;
    min-width: 2px;
    height: 100%;
    background: var(--colour);
  }
  .isClose {
    height: 19px;
    font-family: var(--font-mono);
    line-height: 17px;
    text-align: center;
  }
  .isClose span {
    border-top: 2px solid var(--colour);
    background: color-mix(in srgb, var(--colour) 35%, var(--surface));
  }
  .isClose .named {
    border-inline: 1px solid var(--surface);
  }
  .lens {
    height: 9px;
    background: var(--surface-hover);
  }
  .written {
    height: 5px;
    margin-top: 2px;
    border: 1.5px solid var(--fail);
    border-top: 0;
  }
  p {
    text-align: center;
  }
  .legend {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    justify-content: space-between;
    margin-bottom: 2px;
  }
  .legend span::before {
    display: inline-block;
    width: 7px;
    height: 7px;
    margin-right: 3px;
    background: var(--colour);
    content: '';
  }
</style>
