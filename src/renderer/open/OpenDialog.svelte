<!-- @component The Open command: the host's own dialog where it has one, else ours. -->
<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { useWorkbench } from '../state/workbench.ts';
  import Dialog from '../ui/Dialog.svelte';
  import FolderBrowser from './FolderBrowser.svelte';

  const { commands, connection, notices, suite } = useWorkbench();
  let open = $state(false);
  let folder = $state<string>();

  async function choose(): Promise<void> {
    if (connection.native) {
      const path = await connection.native.chooseSuite();
      if (path !== null) await suite.open(path);
    } else open = true;
  }

  $effect(() =>
    commands.add([
      {
        id: 'suite.open',
        title: 'Open a suite…',
        menu: 'File',
        keys: ['$mod+O'],
        icon: FolderOpen,
        enabled: () => suite.connected,
        run: () => notices.attempt(choose),
      },
    ]),
  );
</script>

<Dialog bind:open title="Open a suite" width={620}>
  <FolderBrowser bind:folder onopened={() => (open = false)} />
</Dialog>
