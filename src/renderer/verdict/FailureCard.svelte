<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import Bomb from '@lucide/svelte/icons/bomb';
  import EqualNot from '@lucide/svelte/icons/equal-not';
  import FileCode from '@lucide/svelte/icons/file-code';
  import Hourglass from '@lucide/svelte/icons/hourglass';
  import MemoryStick from '@lucide/svelte/icons/memory-stick';
  import Unplug from '@lucide/svelte/icons/unplug';
  import type { Failure, FailureKind } from '../../shared/results.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Callout from '../ui/Callout.svelte';
  import AcceptSnapshot from './AcceptSnapshot.svelte';
  import Blame from './Blame.svelte';
  import ClobberTable from './ClobberTable.svelte';
  import DiffView from './DiffView.svelte';
  import FailingCase from './FailingCase.svelte';
  import FailurePictures from './FailurePictures.svelte';
  import OverwriteView from './OverwriteView.svelte';
  import TimeoutView from './TimeoutView.svelte';
  import ValueTable from './ValueTable.svelte';

  const KINDS: Record<FailureKind, { heading: string; icon: LucideIcon }> = {
    assertion: { heading: 'Assertion failed', icon: EqualNot },
    timeout: { heading: 'Timeout', icon: Hourglass },
    overwrite: { heading: 'Overwrite', icon: MemoryStick },
    crash: { heading: 'Crash', icon: Bomb },
    unreached: { heading: 'Did not run', icon: Unplug },
    error: { heading: 'Error in the script', icon: FileCode },
  };

  const { failure }: { failure: Failure } = $props();
  const { debugging } = useWorkbench();
  const overview = $derived(debugging.session?.overview);
  const diagnosis = $derived(overview?.diagnosis);
</script>

<Callout tone="fail" {...KINDS[failure.kind]} message={failure.message} location={failure.location}>
  <FailingCase {failure} />
  {#if overview && diagnosis && !diagnosis.clobbers}
    <Blame {diagnosis} addressBits={overview.cpu.addressBits} />
  {:else if debugging.opening.error}
    <p class="muted">Could not find the instruction to blame: {debugging.opening.error}</p>
  {/if}
</Callout>
{#if overview && diagnosis?.overwrite}<OverwriteView overwrite={diagnosis.overwrite} {overview} />{/if}
{#if overview && diagnosis?.timeout}<TimeoutView timeout={diagnosis.timeout} cpu={overview.cpu} />{/if}
{#if failure.diff}<DiffView diff={failure.diff} />{/if}
{#if failure.snapshot}<AcceptSnapshot snapshot={failure.snapshot} />{/if}
{#if failure.pictures}<FailurePictures pictures={failure.pictures} />{/if}
{#if failure.clobbers?.length}
  <ClobberTable clobbers={diagnosis?.clobbers ?? failure.clobbers} />
{:else if failure.expected !== undefined && failure.actual !== undefined}
  <ValueTable
    subject={failure.subject}
    quantity={failure.quantity}
    expected={failure.expected}
    actual={failure.actual}
    addressBits={overview?.cpu.addressBits}
  />
{/if}
