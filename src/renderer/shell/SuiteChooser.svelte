<!-- @component Switches between the suites of a folder that holds several. -->
<script lang="ts">
  import FileCode from '@lucide/svelte/icons/file-code';
  import Files from '@lucide/svelte/icons/files';
  import { counted, printable } from '../../shared/format.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Picker from '../ui/Picker.svelte';
  import { resource } from '../ui/resource.svelte.ts';

  const { commands, connection, suite } = useWorkbench();
  const siblings = resource(() => suite.current && connection.call('suite.siblings', {}));
  const all = $derived(siblings.value ?? []);
  let open = $state(false);
  let query = $state('');
  const matches = $derived(all.filter(({ name }) => name.toLowerCase().includes(query.toLowerCase())));

  function choose({ path }: (typeof all)[number]): void {
    open = false;
    void suite.open(path);
  }

  $effect(() => {
    if (all.length === 0) return;
    return commands.add([
      {
        id: 'suite.switch',
        title: 'Switch to another suite of this folder…',
        menu: 'File',
        keys: ['Alt+Shift+KeyO'],
        icon: Files,
        enabled: () => suite.connected,
        run: () => ([open, query] = [true, '']),
      },
    ]);
  });
</script>

<CommandButton id="suite.switch" label={counted(all.length, 'suite')} variant="outlined" />
<Dialog bind:open title="Switch suite" bare>
  <Picker bind:query label="Suite" placeholder="Filter the suites" items={matches} onpick={choose}>
    {#snippet row({ path, name })}
      <FileCode size={15} class="muted" />
      <span class="truncate">{printable(name)}</span>
      {#if path === suite.current?.path}<span class="muted">open</span>{/if}
    {/snippet}
    {#snippet empty()}No suite here has that name.{/snippet}
  </Picker>
</Dialog>
