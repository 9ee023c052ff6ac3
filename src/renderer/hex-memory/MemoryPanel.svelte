<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import MemoryStick from '@lucide/svelte/icons/memory-stick';
  import type { DebugOverview } from '../../shared/debug.ts';
  import { hex, printable } from '../../shared/format.ts';
  import AddressField from '../debugger/AddressField.svelte';
  import { baselineMoment } from '../debugger/baseline.ts';
  import Stale from '../debugger/Stale.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import HexGrid, { type ByteRange } from './HexGrid.svelte';
  import { symbolAt } from './symbols.ts';

  const workbench = useWorkbench();
  const { breakpoints, connection, debugging, inquiry } = workbench;
  const overview = $derived(debugging.isActive ? debugging.opening.value?.overview : undefined);

  /** The panel opens at the address that the failure concerns, or else at the program's first variable. */
  function firstAddress({ diagnosis, ramRegions, workRam }: DebugOverview): number {
    const subject = diagnosis?.wrongValue?.subject;
    if (subject?.kind === 'memory') return subject.address;
    return (
      diagnosis?.overwrite?.address ??
      ramRegions.find(({ kind }) => kind === 'variable')?.address ??
      workRam.start
    );
  }

  const chosenSpace = $derived(overview?.spaces.find(({ name }) => name === debugging.chosenByte?.space));
  const space = $derived(chosenSpace ?? overview?.spaces[0]);
  const cursor = $derived(
    chosenSpace ? debugging.chosenByte!.address : overview ? firstAddress(overview) : 0,
  );
  const addressBits = $derived(Math.max(16, Math.ceil(Math.log2(space?.size ?? 1))));
  let visibleRange = $state.raw<ByteRange>();

  const memory = debugging.follow(async (at, overview) => {
    if (!space || !visibleRange) return undefined;
    const request = { ...at, ...visibleRange, space: space.name };
    const against = await baselineMoment(workbench, at, overview);
    return { space: request.space, ...(await connection.call('debug.memory', { ...request, against })) };
  });
  const view = $derived(memory.value?.space === space?.name ? memory.value : undefined);

  function choose(address: number, name = space!.name): void {
    debugging.chosenByte = { space: name, address };
  }

  function chooseSpace(name: string): void {
    choose(name === overview!.spaces[0].name ? firstAddress(overview!) : 0, name);
  }

  const askWhoWrote = (): Promise<void> =>
    inquiry.ask({ kind: 'memory', space: space!.name, address: cursor });

  function addWatchpoint(): void {
    const address = hex(cursor, addressBits);
    breakpoints.editAt({ kind: 'watch', space: space!.name, address, access: 'write' });
  }
</script>

{#if memory.error !== undefined}
  <PanelState kind="error" title="Could not load the memory" hint={memory.error}>
    <Button variant="outlined" label="Try again" onclick={memory.reload} />
  </PanelState>
{:else if overview && space}
  <Stale when={memory.isStale}>
    <div class="controls">
      <select aria-label="Which memory" bind:value={() => space.name, chooseSpace}>
        {#each overview.spaces as { name } (name)}<option value={name}>{name.toUpperCase()}</option>{/each}
      </select>
      <AddressField label="Go to address" limit={space.size} ongo={choose} />
      <code class="cursor truncate">
        {hex(cursor, addressBits)}
        <span class="muted">{printable(symbolAt(view?.symbols ?? [], cursor) ?? '')}</span>
      </code>
      <Button label="Who wrote this?" title="Who wrote this? (Enter)" onclick={askWhoWrote} />
      <Button icon={Eye} title="Add a watchpoint on this byte" onclick={addWatchpoint} />
    </div>
    <HexGrid
      size={space.size}
      {addressBits}
      {cursor}
      {view}
      onscroll={(range) => (visibleRange = range)}
      onchoose={choose}
      onactivate={askWhoWrote}
    />
  </Stale>
{:else if memory.loading}
  <PanelState kind="loading" title="Loading the memory" />
{:else}
  <PanelState icon={MemoryStick} title="No memory to show" hint="Choose a test that has run." />
{/if}

<style>
  .controls {
    --control-height: 22px;
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-1);
    padding: var(--space-1) var(--space-2);
    border-bottom: 1px solid var(--border);
    font-size: 12px;
  }
  .cursor {
    flex: 1;
    padding-left: var(--space-1);
  }
</style>
