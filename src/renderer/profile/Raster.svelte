<!-- @component Draws one frame with a row for each scanline, and a legend. A click reports the cycle under the pointer. -->
<script lang="ts">
  import { clamp } from '../../shared/clamp.ts';
  import { counted, grouped, printable } from '../../shared/format.ts';
  import type { FrameRaster } from '../../shared/profile.ts';
  import type { PanelProps } from './chosen.ts';
  import { inLines } from './cost-text.ts';
  import LegendEntry from './LegendEntry.svelte';
  import { bandsOf, interruptSpans, scanlineTicks } from './raster-rows.ts';
  import { rasterShapes } from './raster-shapes.ts';

  interface Props extends PanelProps {
    raster: FrameRaster;
    /** Shows only the lines that have something in them. */
    isFitted?: boolean;
    /** The raster's cycles count from the start of this scanline, which is its top row. */
    topLine?: number;
    onpick(cycle: number): void;
  }

  /** The labels of the scanline scale are at least this many pixels apart. */
  const MIN_TICK_GAP = 15;
  const IDLE_FILL =
    'repeating-linear-gradient(135deg, var(--text-muted) 0 1px, var(--surface-hover) 1px 3px)';

  const {
    raster,
    isFitted = false,
    topLine = 0,
    profile,
    colourOf,
    chosen,
    onchoose,
    onpick,
  }: Props = $props();
  const { cyclesPerLine, linesPerFrame } = $derived(profile.timing);
  const shapes = $derived(rasterShapes(raster, cyclesPerLine, chosen));
  const [firstLine, endLine] = $derived(
    isFitted && raster.slices.length > 0
      ? [
          Math.floor(raster.slices[0].from / cyclesPerLine),
          Math.ceil(raster.slices.at(-1)!.to / cyclesPerLine),
        ]
      : [0, linesPerFrame],
  );
  const bands = $derived(bandsOf({ from: firstLine, to: endLine }, topLine, profile.timing));
  let plotHeight = $state(0);
  const scale = $derived(
    scanlineTicks(bands, (MIN_TICK_GAP * (endLine - firstLine)) / Math.max(1, plotHeight)),
  );
  const interrupts = $derived(interruptSpans(raster));
  const interruptCycles = $derived(interrupts.reduce((sum, { from, to }) => sum + to - from, 0));
  const percentOfRows = (rows: number): string => `${(100 * rows) / (endLine - firstLine)}%`;
  const hatchId = $props.id();
  let pointed = $state<number>();
  const slice = $derived(
    raster.slices.find(({ from, to }) => pointed !== undefined && from <= pointed && pointed < to),
  );

  function point({ currentTarget, clientX, clientY }: PointerEvent & { currentTarget: Element }): void {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const cell = (share: number, count: number): number => clamp(Math.floor(share * count), 0, count - 1);
    pointed =
      (firstLine + cell((clientY - top) / height, endLine - firstLine)) * cyclesPerLine +
      cell((clientX - left) / width, cyclesPerLine);
  }
</script>

<div class="raster">
  <div
    class="bands caption"
    style:grid-template-rows={bands.map(({ from, to }) => `${to - from}fr`).join(' ')}
  >
    {#each bands as { name, from, to, line } (name)}<span title="Lines {line} to {line + to - from - 1}">
        {name}
      </span>{/each}
  </div>
  <ol class="scale mono muted" aria-label="Scanline scale" bind:clientHeight={plotHeight}>
    {#each scale as { row, line } (row)}<li style:top={percentOfRows(row - firstLine)}>{line}</li>{/each}
  </ol>
  <svg
    role="img"
    aria-label="Frame {raster.frame}: {counted(endLine - firstLine, 'line')} of {cyclesPerLine} cycles"
    viewBox="0 {firstLine} {cyclesPerLine} {endLine - firstLine}"
    preserveAspectRatio="none"
    class:pickable={slice}
    onpointermove={point}
    onpointerleave={() => (pointed = undefined)}
    onpointerup={({ button }) => button === 0 && slice && onpick(pointed!)}
  >
    {#each bands.filter(({ name }) => name === 'VBlank') as { from, to } (from)}
      <rect class="vblank" y={from} width={cyclesPerLine} height={to - from} />
    {/each}
    <pattern id={hatchId} width="6" height="6" patternUnits="userSpaceOnUse">
      <rect class="idle" width="6" height="6" />
      <path class="hatch" d="M0 6L6 0" />
    </pattern>
    {#each shapes as { owner, inside, outside } (owner)}
      {@const fill = owner ? colourOf(owner) : `url(#${hatchId})`}
      <path d={inside} style:fill />
      <path d={outside} style:fill opacity="0.22" />
    {/each}
    {#each bands.slice(1) as { from } (from)}<line x2={cyclesPerLine} y1={from} y2={from} />{/each}
  </svg>
  <div class="interrupts">
    {#each interrupts as { from, to } (from)}
      <span
        style:top={percentOfRows(from / cyclesPerLine - firstLine)}
        style:height={percentOfRows((to - from) / cyclesPerLine)}
      ></span>
    {/each}
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (The keyboard must be able to scroll it.) -->
  <ul aria-label="Scanlines in this frame" tabindex="0">
    {#each shapes as { owner, cycles } (owner)}
      <LegendEntry
        {owner}
        amount={inLines(cycles, profile.timing)}
        detail="{grouped(cycles)} cycles"
        idleFill={IDLE_FILL}
        {colourOf}
        {chosen}
        {onchoose}
      />
    {/each}
  </ul>
</div>
<p class="pointed muted">
  {#if pointed === undefined}
    <span class="hint truncate">Point to see what ran; click to debug it.</span>
    {#if interruptCycles > 0}
      <span class="interrupt-key">
        {inLines(interruptCycles, profile.timing)} lines in interrupts
      </span>
    {/if}
  {:else}
    <span class="mono">Line {(topLine + Math.floor(pointed / cyclesPerLine)) % linesPerFrame}</span>
    <span class="chain truncate">
      <bdi>
        {slice ? raster.paths[slice.path].map(({ name }) => printable(name)).join(' › ') : 'Outside the test'}
      </bdi>
    </span>
    {#if slice?.idle}<span class="mono">idle</span>{/if}
  {/if}
</p>

<style>
  .raster {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / auto 28px minmax(0, 1fr) 6px minmax(0, 1fr);
    min-height: 0;
    padding: var(--space-2) 0 0 var(--space-1);
  }
  .bands {
    display: grid;
    gap: 2px;
    margin-right: var(--space-1);
  }
  .bands span {
    min-height: 0;
    overflow: hidden;
    border-left: 2px solid var(--border-strong);
    text-align: center;
    text-overflow: ellipsis;
    white-space: nowrap;
    writing-mode: vertical-rl;
    rotate: 180deg;
  }
  .scale,
  .interrupts {
    position: relative;
  }
  .scale li {
    position: absolute;
    right: 0;
    padding-right: 6px;
    background: linear-gradient(var(--text-muted) 0 0) right / 4px 1px no-repeat;
    font-size: 10.5px;
    translate: 0 -50%;
  }
  .interrupts span {
    position: absolute;
    inset-inline: 3px 0;
    min-height: 2px;
    background: var(--text);
  }
  .interrupt-key {
    flex: none;
    padding-left: 5px;
    border-left: 3px solid var(--text);
    line-height: 12px;
  }
  .hint {
    flex: 1;
  }
  svg {
    width: 100%;
    height: 100%;
    outline: 1px solid var(--border);
  }
  .pickable {
    cursor: crosshair;
  }
  .vblank {
    fill: var(--surface-hover);
  }
  .idle {
    fill: var(--surface-hover);
  }
  .hatch {
    stroke: var(--border-strong);
    stroke-width: 0.7;
  }
  line {
    stroke: var(--text);
    stroke-dasharray: 4 3;
    vector-effect: non-scaling-stroke;
  }
  ul {
    margin-left: var(--space-1);
    overflow: auto;
  }
  .pointed .mono {
    flex: none;
    font-size: var(--text-small);
  }
  .pointed {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-2);
    height: var(--row-height);
    padding: 0 var(--space-3);
    font-size: var(--text-small);
  }
  /* The text is truncated at its start, since the innermost call matters most. */
  .chain {
    color: var(--text);
    direction: rtl;
  }
</style>
