<!-- @component One line of a legend. A routine's entry selects it, and an entry with no owner is the idle time. -->
<script lang="ts">
  import { printable } from '../../shared/format.ts';
  import { isChosen, type PanelProps } from './chosen.ts';
  import type { Owner } from './colours.ts';

  interface Props extends Omit<PanelProps, 'profile'> {
    owner: Owner | null;
    /** This figure stands after the name. */
    amount: string;
    /** This says what the figure is, in the tooltip. */
    detail: string;
    /** This is the CSS background of the idle time's swatch. */
    idleFill: string;
  }

  const { owner, amount, detail, idleFill, colourOf, chosen, onchoose }: Props = $props();
  const name = $derived(owner ? printable(owner.name) : '(idle)');
</script>

<li>
  <button
    title="{name}: {detail}"
    disabled={owner?.kind !== 'routine'}
    aria-current={owner !== null && isChosen(owner, chosen)}
    onclick={() => onchoose({ kind: 'routine', name: owner!.name })}
  >
    <span class="swatch" class:idle={!owner} style:background={owner ? colourOf(owner) : idleFill}></span>
    <span class="name truncate" class:muted={!owner}>{name}</span>
    <span class="mono muted">{amount}</span>
  </button>
</li>

<style>
  button {
    display: flex;
    align-items: center;
    gap: 6px;
    width: 100%;
    height: var(--legend-row-height, 20px);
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
  .idle {
    box-shadow: inset 0 0 0 1px var(--border-strong);
  }
</style>
