<!-- @component Shows a frame's status as the chart marks it, so that text beside the mark is also the chart's key. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { status, children }: { status: 'dropped' | 'loading'; children: Snippet } = $props();
</script>

<span class="status toned {status}" data-tone={status === 'dropped' ? 'fail' : 'muted'}>
  {@render children()}
</span>

<style>
  .status {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: var(--space-1);
  }
  .status::before {
    width: 10px;
    height: 3px;
    background: currentColor;
    content: '';
  }
  .dropped {
    font-weight: 600;
  }
  .dropped::before {
    height: 8px;
    clip-path: polygon(0 0, 100% 0, 50% 100%);
  }
</style>
