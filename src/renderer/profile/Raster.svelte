<!-- @component Draws one frame with a row for each scanline, and a legend. A click reports the cycle under the pointer. -->
<script lang="ts">
  import { clamp } from '../../shared/clamp.ts';
  import { counted, grouped, printable, toScanlines } from '../../shared/format.ts';
  import type { FrameRaster } from '../../shared/profile.ts';
  import { isChosen, type PanelProps } from './chosen.ts';
  import { rasterShapes } from './raster-shapes.ts';

  interface Props extends PanelProps {
    raster: FrameRaster;
    /** Shows only the lines that have something in them. */
    isFitted: boolean;
    onpick(cycle: number): void;
  }

  const { raster, isFitted, profile, colourOf, chosen, onchoose, onpick }: Props = $props();
  const { cyclesPerLine, linesPerFrame, activeLines } = $derived(profile.timing);
  const shapes = $derived(rasterShapes(raster, cyclesPerLine, chosen));
  const [firstLine, endLine] = $derived(
    isFitted && raster.slices.length > 0
      ? [
          Math.floor(raster.slices[0].from / cyclesPerLine),
          Math.ceil(raster.slices.at(-1)!.to / cyclesPerLine),
        ]
      : [0, linesPerFrame],
  );
  const bands = $derived(
    [
      { name: 'Active display', from: firstLine, to: Math.min(endLine, activeLines) },
      { name: 'VBlank', from: Math.max(firstLine, activeLines), to: endLine },
    ].filter(({ from, to }) => to > from),
  );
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
    {#each bands as { name, from, to } (name)}<span title="Lines {from} to {to - 1}">{name}</span>{/each}
  </div>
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
    <rect class="vblank" y={activeLines} width={cyclesPerLine} height={linesPerFrame - activeLines} />
    <pattern id={hatchId} width="6" height="6" patternUnits="userSpaceOnUse">
      <rect class="idle" width="6" height="6" />
      <path class="hatch" d="M0 6L6 0" />
    </pattern>
    {#each shapes as { owner, inside, outside } (owner)}
      {@const fill = owner ? colourOf(owner) : `url(#${hatchId})`}
      <path d={inside} style:fill />
      <path d={outside} style:fill opacity="0.22" />
    {/each}
    <line x2={cyclesPerLine} y1={activeLines} y2={activeLines} />
  </svg>
  <ul aria-label="Scanlines in this frame">
    {#each shapes as { owner, cycles } (owner)}
      {@const name = owner ? printable(owner.name) : '(idle)'}
      <li>
        <button
          title="{name}: {grouped(cycles)} cycles"
          disabled={owner?.kind !== 'routine'}
          aria-current={owner !== null && isChosen(owner, chosen)}
          onclick={() => onchoose({ kind: 'routine', name: owner!.name })}
        >
          <span class="swatch" class:hatched={!owner} style:background={owner && colourOf(owner)}></span>
          <span class="name truncate" class:muted={!owner}>{name}</span>
          <span class="mono muted">{toScanlines(cycles, cyclesPerLine).toFixed(1)}</span>
        </button>
      </li>
    {/each}
  </ul>
</div>
<p class="pointed muted">
  {#if pointed === undefined}
    <span class="truncate">Point at the frame to see what ran; click to debug it.</span>
  {:else}
    <span class="mono">Line {Math.floor(pointed / cyclesPerLine)}</span>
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
    grid-template: minmax(0, 1fr) / auto minmax(0, 11fr) minmax(0, 9fr);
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
  .hatched {
    background: repeating-linear-gradient(135deg, var(--text-muted) 0 1px, var(--surface-hover) 1px 3px);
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
  button {
    display: flex;
    align-items: center;
    gap: 6px;
    width: 100%;
    height: 20px;
    padding: 0 var(--space-2) 0 var(--space-1);
    font-size: var(--text-small);
  }
  button:disabled {
    cursor: default;
  }
  button:enabled:hover {
    background: var(--surface-hover);
  }
  button[aria-current='true'] {
    background: var(--surface-selected);
  }
  .mono {
    flex: none;
    font-size: var(--text-small);
  }
  .name {
    flex: 1;
  }
  .swatch {
    flex: none;
    width: 9px;
    height: 9px;
    border-radius: 2px;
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
