<script lang="ts">
  import CornerLeftUp from '@lucide/svelte/icons/corner-left-up';
  import FileCode from '@lucide/svelte/icons/file-code';
  import Folder from '@lucide/svelte/icons/folder';
  import MoveRight from '@lucide/svelte/icons/move-right';
  import { onMount } from 'svelte';
  import type { FolderListing } from '../../shared/api/app.ts';
  import { printable } from '../../shared/format.ts';
  import { messageOf } from '../state/notices.svelte.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import Picker from '../ui/Picker.svelte';

  interface Choice {
    kind: keyof typeof ICONS;
    name: string;
    path: string;
  }

  const ICONS = { parent: CornerLeftUp, folder: Folder, file: FileCode, typed: MoveRight };

  /** `folder` is where browsing starts, and follows it. */
  let { folder = $bindable(), onopened }: { folder?: string; onopened(): void } = $props();
  const { connection } = useWorkbench();
  let listing = $state.raw<FolderListing>();
  let query = $state('');
  let error = $state<string>();

  const choices = $derived.by((): Choice[] => {
    if (/[\\/]/.test(query)) {
      const isAbsolute = /^([a-z]:)?[\\/]/i.test(query);
      return [
        { kind: 'typed', name: query, path: isAbsolute || !listing ? query : `${listing.path}/${query}` },
      ];
    }
    if (!listing) return [];
    const all = listing.entries.map(({ name, path, isFolder }): Choice => ({
      kind: isFolder ? 'folder' : 'file',
      name,
      path,
    }));
    if (listing.parent !== null) all.unshift({ kind: 'parent', name: '..', path: listing.parent });
    return all.filter(({ name }) => name.toLowerCase().includes(query.toLowerCase()));
  });

  async function enter(path: string | undefined): Promise<void> {
    listing = await connection.call('app.listFolder', path === undefined ? {} : { path });
    folder = listing.path;
  }

  async function openFile(path: string): Promise<void> {
    await connection.call('suite.open', { path });
    onopened();
  }

  async function pick({ kind, path }: Choice): Promise<void> {
    error = undefined;
    try {
      if (kind === 'file') await openFile(path);
      else if (kind === 'typed') await enter(path).catch(() => openFile(path));
      else await enter(path);
      query = '';
    } catch (reason) {
      error = messageOf(reason);
    }
  }

  // The folder that was browsed last may have been deleted.
  onMount(() => {
    enter(folder)
      .catch(() => enter(undefined))
      .catch((reason: unknown) => (error = messageOf(reason)));
  });
</script>

<div class="heading">
  <p class="folder mono muted truncate"><bdi>{listing ? printable(listing.path) : 'Loading…'}</bdi></p>
  {#if listing}
    {@const { path } = listing}
    <Button
      variant="outlined"
      label="Open this folder"
      onclick={() => pick({ kind: 'file', name: path, path })}
    />
  {/if}
</div>
<Picker
  bind:query
  label="File or folder"
  placeholder="Filter this folder, or type a path"
  items={choices}
  onpick={pick}
>
  {#snippet row({ kind, name })}
    {@const Icon = ICONS[kind]}
    <Icon size={15} class="muted" />
    <span class="truncate">{printable(name)}</span>
  {/snippet}
  {#snippet empty()}{#if listing}No folder, source or ROM here has that name.{/if}{/snippet}
</Picker>
{#if error}<p class="error toned" role="alert" data-tone="fail">{error}</p>{/if}

<style>
  .heading {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    height: var(--bar-height);
    padding: var(--space-2) var(--space-2) 0 var(--space-4);
  }
  .folder {
    flex: 1;
    direction: rtl;
    text-align: left;
  }
  .error {
    padding: var(--space-2) var(--space-4);
    background: var(--tone-tint);
    overflow-wrap: anywhere;
  }
</style>
