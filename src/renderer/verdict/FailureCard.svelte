<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import Bomb from '@lucide/svelte/icons/bomb';
  import EqualNot from '@lucide/svelte/icons/equal-not';
  import Hourglass from '@lucide/svelte/icons/hourglass';
  import MemoryStick from '@lucide/svelte/icons/memory-stick';
  import type { Failure, FailureKind } from '../../shared/results.ts';
  import Callout from '../ui/Callout.svelte';
  import ClobberTable from './ClobberTable.svelte';
  import FailurePictures from './FailurePictures.svelte';
  import ValueTable from './ValueTable.svelte';

  const KINDS: Record<FailureKind, { heading: string; icon: LucideIcon }> = {
    assertion: { heading: 'Assertion failed', icon: EqualNot },
    timeout: { heading: 'Timeout', icon: Hourglass },
    overwrite: { heading: 'Overwrite', icon: MemoryStick },
    crash: { heading: 'Crash', icon: Bomb },
  };

  const { failure }: { failure: Failure } = $props();
</script>

<Callout tone="fail" {...KINDS[failure.kind]} message={failure.message} location={failure.location} />
{#if failure.pictures}<FailurePictures pictures={failure.pictures} />{/if}
{#if failure.clobbers?.length}
  <ClobberTable clobbers={failure.clobbers} />
{:else if failure.expected !== undefined && failure.actual !== undefined}
  <ValueTable
    subject={failure.subject}
    quantity={failure.quantity}
    expected={failure.expected}
    actual={failure.actual}
  />
{/if}
