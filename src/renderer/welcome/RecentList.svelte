<script lang="ts">
  import FileCode from '@lucide/svelte/icons/file-code';
  import FileX from '@lucide/svelte/icons/file-x';
  import type { RecentSuite } from '../../shared/api/app.ts';
  import { printable } from '../../shared/format.ts';
  import { useWorkbench } from '../state/workbench.ts';

  const { recent }: { recent: RecentSuite[] } = $props();
  const { suite } = useWorkbench();
  const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
</script>

<ul>
  {#each recent as { path, openedAt, missing } (path)}
    {@const nameStart = path.search(/[^\\/]*$/)}
    {@const Icon = missing ? FileX : FileCode}
    <li>
      <button title={path} onclick={() => suite.open(path)}>
        <Icon size={15} class="muted" />
        <span class={['name truncate', { muted: missing }]}>{printable(path.slice(nameStart))}</span>
        <span class="folder muted truncate"><bdi>{printable(path.slice(0, nameStart))}</bdi></span>
        <span class="when muted">{missing ? 'Moved or deleted' : dates.format(openedAt)}</span>
      </button>
    </li>
  {/each}
</ul>

<style>
  ul {
    margin: 0 calc(-1 * var(--space-2));
  }
  button {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    width: 100%;
    height: 28px;
    padding: 0 var(--space-2);
    border-radius: var(--radius);
  }
  button:hover {
    background: var(--surface-hover);
  }
  .name {
    flex: none;
    max-width: 50%;
    font-weight: 500;
  }
  /* A path is truncated at its start, since its end says the most. */
  .folder {
    direction: rtl;
  }
  .when {
    flex: none;
    margin-left: auto;
    padding-left: var(--space-4);
    font-size: var(--text-small);
  }
</style>
