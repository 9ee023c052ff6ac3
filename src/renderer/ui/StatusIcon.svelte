<!-- @component Shows a verdict as a shape and a colour. Without a status, the test has not run. -->
<script lang="ts" module>
  import type { LucideIcon } from '@lucide/svelte';
  import Check from '@lucide/svelte/icons/check';
  import CircleDashed from '@lucide/svelte/icons/circle-dashed';
  import CircleMinus from '@lucide/svelte/icons/circle-minus';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import type { TestStatus } from '../../shared/results.ts';
  import type { Tone } from './tone.ts';

  export const STATUS_LOOKS: Record<TestStatus | 'not run', { icon: LucideIcon; tone: Tone }> = {
    passed: { icon: Check, tone: 'pass' },
    failed: { icon: CircleX, tone: 'fail' },
    skipped: { icon: CircleMinus, tone: 'muted' },
    'not run': { icon: CircleDashed, tone: 'muted' },
  };
</script>

<script lang="ts">
  const { status = 'not run', size = 14 }: { status?: TestStatus | 'not run'; size?: number } = $props();
  const look = $derived(STATUS_LOOKS[status]);
</script>

<look.icon {size} class="toned" data-tone={look.tone} role="img" aria-label={status} />
