<!-- @component Fills a panel that has nothing to show. The hint says what to do next; children are buttons. -->
<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import LoaderCircle from '@lucide/svelte/icons/loader-circle';
  import type { Snippet } from 'svelte';

  interface Props {
    kind?: 'empty' | 'loading' | 'error';
    title: string;
    hint?: string;
    icon?: LucideIcon;
    children?: Snippet;
  }

  const { kind = 'empty', title, hint, icon, children }: Props = $props();
  const Icon = $derived(icon ?? { empty: undefined, loading: LoaderCircle, error: CircleAlert }[kind]);
</script>

<div class={['state', kind]} data-tone={kind === 'error' ? 'fail' : 'muted'}>
  {#if Icon}<Icon size={22} strokeWidth={1.6} class={['toned', { spinning: kind === 'loading' }]} />{/if}
  <p class="title">{title}</p>
  {#if hint}<p class="hint muted">{hint}</p>{/if}
  {#if children}<div class="actions">{@render children()}</div>{/if}
</div>

<style>
  .state {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: safe center;
    gap: var(--space-1);
    min-height: 0;
    padding: var(--space-4);
    overflow: auto;
    text-align: center;
  }
  /* Most answers come sooner than this, and then nothing flashes. */
  .loading {
    animation: appear 0.15s 0.2s backwards;
  }
  .title {
    margin-top: var(--space-1);
    font-weight: 500;
  }
  .hint {
    max-width: 46ch;
    overflow-wrap: anywhere;
    white-space: pre-line;
    text-wrap-style: balance;
  }
  .actions {
    display: flex;
    gap: var(--space-2);
    margin-top: var(--space-2);
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>
