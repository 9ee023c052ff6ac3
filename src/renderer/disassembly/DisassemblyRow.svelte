<script lang="ts">
  import type { DisassemblyLine } from '../../shared/debug.ts';
  import { hex, printable } from '../../shared/format.ts';
  import { appearanceOf } from '../breakpoints/appearance.ts';
  import { lineText } from '../debugger/place-text.ts';
  import { useWorkbench } from '../state/workbench.ts';

  interface Props {
    line: DisassemblyLine;
    addressBits: number;
    isCurrent: boolean;
    /** Each note says what the instruction is blamed for. */
    notes: string[];
  }

  const { line, addressBits, isCurrent, notes }: Props = $props();
  const { breakpoints, code } = useWorkbench();
  const place = $derived({ kind: 'address', address: line.address } as const);
  const breakpoint = $derived(breakpoints.at(place).map(appearanceOf).at(0));
  const [, mnemonic, operands] = $derived(/^(\S*)(.*)$/s.exec(printable(line.text))!);
  const bytes = $derived(line.bytes.map((byte) => hex(byte).slice(1)).join(' '));

  function onclick({ target }: MouseEvent): void {
    code.caretAddress = line.address;
    if (target instanceof Element && target.closest('.gutter')) breakpoints.toggle(place);
  }

  function oncontextmenu(event: MouseEvent): void {
    event.preventDefault();
    breakpoints.editAt(place);
  }
</script>

<!-- The listing handles the keyboard for all its rows. -->
<!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
<div
  id="instruction-{line.address}"
  role="option"
  aria-selected={code.caretAddress === line.address}
  aria-current={isCurrent ? 'step' : undefined}
  {onclick}
  {oncontextmenu}
>
  {#if line.label}<div class="label truncate">{printable(line.label)}:</div>{/if}
  <div class="row" data-tone={notes.length > 0 ? 'fail' : isCurrent ? 'accent' : undefined}>
    <span class="gutter toned" data-tone={breakpoint?.tone} title={breakpoint?.title}>
      {#if breakpoint?.icon}<breakpoint.icon
          size={11}
          fill={breakpoint.filled ? 'currentColor' : 'none'}
        />{/if}
    </span>
    <span class="address muted">{hex(line.address, addressBits)}</span>
    <span class="bytes muted truncate" title={bytes}>{bytes}</span>
    <span class={{ arrow: isCurrent }}></span>
    <span class={['truncate', { muted: line.isLibrary }]}>
      <span class={['text', { own: !line.isLibrary }]}><span>{mnemonic}</span>{operands}</span>
      {#if isCurrent}<span class="aside muted">{code.effect}</span>{/if}
    </span>
    <span class="cycles muted" title="Cycles; after the slash, when taken">
      {line.cycles || ''}{line.cyclesTaken && line.cyclesTaken !== line.cycles ? `/${line.cyclesTaken}` : ''}
    </span>
    {#if line.location}<span class="line muted truncate" title={line.location.file}>
        {lineText(line.location)}
      </span>{/if}
    {#each notes as note (note)}<span class="note toned">{note}</span>{/each}
  </div>
</div>

<style>
  .label {
    padding: var(--space-1) 0 0 26px;
    font-weight: 700;
  }
  .row {
    display: grid;
    grid-template-columns: 20px auto 12ch 8px minmax(0, 1fr) 5ch auto;
    align-items: center;
    column-gap: 6px;
    padding-right: var(--space-3);
  }
  .row[data-tone] {
    background: var(--tone-tint);
    box-shadow: inset 2px 0 var(--tone);
  }
  .gutter {
    display: grid;
    place-items: center;
    height: 20px;
    cursor: pointer;
  }
  .gutter:not([title]):hover {
    background: radial-gradient(circle, var(--border-strong) 4.5px, transparent 5px);
  }
  [aria-selected='true'] .address {
    background: var(--surface-selected);
    color: var(--text);
  }
  :global(:focus-visible) > [aria-selected='true'] .address {
    outline: 1px solid var(--accent);
  }
  .arrow {
    height: 10px;
    background: var(--tone);
    clip-path: polygon(0 0, 100% 50%, 0 100%);
  }
  .bytes {
    padding-left: 6px;
  }
  .own span {
    color: var(--syntax-instruction);
  }
  .bytes,
  .aside,
  .cycles,
  .line {
    font-size: var(--text-small);
  }
  .aside {
    margin-left: 2ch;
  }
  .cycles,
  .line {
    text-align: right;
  }
  .line {
    width: 20ch;
  }
  .note {
    grid-column: 5 / -1;
    font: 500 12px/20px var(--font-ui);
  }
  @container (width < 760px) {
    .line {
      display: none;
    }
  }
</style>
