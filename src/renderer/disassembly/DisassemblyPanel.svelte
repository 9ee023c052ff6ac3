<script lang="ts">
  import { tick } from 'svelte';
  import type { DisassemblyLine } from '../../shared/debug.ts';
  import { hex, printable } from '../../shared/format.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import AddressField from '../debugger/AddressField.svelte';
  import Followed from '../debugger/Followed.svelte';
  import { blame } from '../source/debugger-marks.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Toolbar from '../ui/Toolbar.svelte';
  import DisassemblyRow from './DisassemblyRow.svelte';

  /** The listing has `before` instructions above its centre address, and `count` from there on. */
  const LISTING_SIZE = { before: 60, count: 140 };
  /** The listing moves on when fewer instructions than this are left below the one to show. */
  const MARGIN = 10;
  /** A row this close to an edge, in pixels, is scrolled into view. */
  const SCROLL_MARGIN = 24;

  const { code, connection, debugging } = useWorkbench();
  let scroller = $state<HTMLElement>();
  /** The centre stays fixed while the wanted address is listed, so that stepping does not shift the text. */
  let centre: number | undefined;

  const listing = debugging.follow(async (at, overview) => {
    const { browsed } = code;
    const { instruction } = await connection.call('debug.state', at);
    const wanted = browsed?.address ?? instruction.address;
    const list = (): Promise<DisassemblyLine[]> =>
      connection.call('debug.disassemble', { ...at, ...LISTING_SIZE, address: (centre ??= wanted) });
    let lines = await list();
    if (!lines.slice(0, -MARGIN).some(({ address }) => address === wanted)) {
      centre = wanted;
      lines = await list();
    }
    return { overview, instruction, wanted, lines };
  });

  async function moveCaret(address: number): Promise<void> {
    code.caretAddress = address;
    await tick();
    const row = scroller?.querySelector('[aria-selected="true"]');
    if (!scroller || !row) return;
    const [inner, outer] = [row.getBoundingClientRect(), scroller.getBoundingClientRect()];
    if (inner.top < outer.top + SCROLL_MARGIN || inner.bottom > outer.bottom - SCROLL_MARGIN)
      row.scrollIntoView({ block: 'center' });
  }
  $effect(() => {
    if (listing.value) void moveCaret(listing.value.wanted);
  });

  function onkeydown(event: KeyboardEvent): void {
    const distance = ({ ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10 } as Record<string, number>)[
      event.key
    ];
    if (!distance || !listing.value) return;
    event.preventDefault();
    const { lines } = listing.value;
    const index = lines.findIndex(({ address }) => address === code.caretAddress) + distance;
    if (lines[index]) void moveCaret(lines[index].address);
    else code.browsed = { address: (centre = lines.at(index < 0 ? 0 : -1)!.address) };
  }
</script>

<Toolbar label="Disassembly">
  {#if listing.value}
    {@const { instruction, overview } = listing.value}
    <span class="where truncate">
      {printable(instruction.label ?? hex(instruction.address, overview.cpu.addressBits))}
    </span>
  {/if}
  {#snippet end()}
    <AddressField
      label="Disassemble at"
      limit={listing.value?.overview.spaces[0].size ?? 0}
      ongo={(address) => (code.browsed = { address })}
    />
    <CommandButton id="failure.previous" />
    <CommandButton id="failure.next" />
  {/snippet}
</Toolbar>
<Followed resource={listing} what="disassembly">
  {#snippet children({ overview, instruction, lines })}
    {@const blamed = blame(overview.diagnosis)}
    <div
      bind:this={scroller}
      class="listing mono"
      role="listbox"
      aria-label="Instructions"
      aria-activedescendant="instruction-{code.caretAddress}"
      tabindex="0"
      {onkeydown}
    >
      {#each lines as line (line.address)}
        <DisassemblyRow
          {line}
          addressBits={overview.cpu.addressBits}
          isCurrent={line.address === instruction.address}
          notes={blamed.filter(({ guilty }) => guilty.address === line.address).map(({ note }) => note)}
        />
      {/each}
    </div>
  {/snippet}
</Followed>

<style>
  .where {
    padding-left: var(--space-1);
    font-weight: 500;
  }
  .listing {
    flex: 1;
    min-height: 0;
    padding: var(--space-2) 0;
    overflow: auto;
    outline: none;
    line-height: 20px;
    container-type: inline-size;
  }
</style>
