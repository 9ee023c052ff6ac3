<!-- @component Draws the call tree with each bar as wide as its work. A click zooms into a bar and selects its routine. -->
<script lang="ts">
  import { printable } from '../../shared/format.ts';
  import { percentOf, type CallTreeNode } from '../../shared/profile.ts';
  import { isChosen, type PanelProps } from './chosen.ts';
  import { layOutFlame, type FlameBar } from './flame-layout.ts';

  interface Props extends Omit<PanelProps, 'profile'> {
    roots: CallTreeNode[];
    /** Bars whose names do not match are faded. */
    matches(name: string): boolean;
    /** Formats cycles in the unit that the user chose, with its name. */
    amount(cycles: number): string;
  }

  /** The height is in CSS pixels. */
  const ROW_HEIGHT = 18;

  const { roots, matches, amount, colourOf, chosen, onchoose }: Props = $props();
  let zoomPath = $state.raw<string[]>([]);
  const bars = $derived(layOutFlame(roots, zoomPath));
  const depth = $derived(bars.reduce((deepest, { path }) => Math.max(deepest, path.length), 0));
  const allWork = $derived(roots.reduce((sum, { totalWork }) => sum + totalWork, 0));

  function zoomInto({ node, path }: FlameBar): void {
    zoomPath = path;
    const { kind, name } = node;
    if ((kind === 'routine' || kind === 'macro') && !isChosen(node, chosen)) onchoose({ kind, name });
  }
</script>

<div
  class="flame"
  role="group"
  aria-label="Flame graph"
  style:--row="{ROW_HEIGHT}px"
  style:height="{(depth + 1) * ROW_HEIGHT}px"
>
  <button class="all truncate" title="Zoom out" onclick={() => (zoomPath = [])}>
    All work {amount(allWork)}
  </button>
  {#each bars as bar (bar.path.join('\n'))}
    {@const { node, path, left, width } = bar}
    {@const [name, share] = [printable(node.name), percentOf(node.totalWork, allWork)]}
    <button
      class="truncate"
      class:faded={!matches(node.name)}
      title="{name}: {amount(node.totalWork)}, of which {amount(node.selfWork)} in itself"
      aria-current={isChosen(node, chosen)}
      style:top="{path.length * ROW_HEIGHT}px"
      style:left="{left * 100}%"
      style:width="{width * 100}%"
      style:--colour={colourOf(node)}
      onclick={() => zoomInto(bar)}
    >
      {name}
      {share}
    </button>
  {/each}
</div>

<style>
  .flame {
    position: relative;
    margin: var(--space-1) var(--space-3);
  }
  /* The fill is a tint of the routine's colour, so that the text on it stays readable. */
  button {
    position: absolute;
    height: var(--row);
    border: solid var(--surface);
    border-width: 0 1px 1px 0;
    background: color-mix(in srgb, var(--colour) 32%, var(--surface));
    box-shadow: inset 0 -2px var(--colour);
    font-size: var(--text-small);
    line-height: 15px;
    text-indent: var(--space-1);
    text-overflow: clip;
  }
  .all {
    --colour: var(--border-strong);
    width: 100%;
  }
  button:hover,
  button[aria-current='true'] {
    box-shadow: inset 0 0 0 1.5px var(--text);
  }
  .faded {
    background: var(--surface-chrome);
    box-shadow: none;
    color: var(--text-muted);
  }
</style>
