<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import CommandIcon from '@lucide/svelte/icons/command';
  import { tick } from 'svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Picker from '../ui/Picker.svelte';
  import { isEnabled, type Command } from './command.ts';
  import Keys from './Keys.svelte';

  const { commands } = useWorkbench();
  let open = $state(false);
  let query = $state('');

  const matches = $derived.by(() => {
    const words = query.toLowerCase().split(/\s+/);
    const offered = commands.all.filter((command) => isEnabled(command) && command.id !== 'palette.open');
    return offered.filter(({ title }) => words.every((word) => title.toLowerCase().includes(word)));
  });

  function show(): void {
    query = '';
    open = true;
  }

  async function run(command: Command): Promise<void> {
    open = false;
    // The dialog hands the focus back as it closes; the command may want to move it.
    await tick();
    commands.run(command.id);
  }

  $effect(() =>
    commands.add([
      {
        id: 'palette.open',
        title: 'Command palette',
        menu: 'Help',
        keys: ['$mod+K', '$mod+Shift+P', 'F1'],
        icon: CommandIcon,
        run: show,
      },
    ]),
  );
</script>

<Dialog bind:open title="Command palette" bare>
  <Picker bind:query label="Command" placeholder="Type a command" items={matches} onpick={run}>
    {#snippet row(command)}
      <span class="check">
        {#if command.checked?.()}<Check size={14} aria-label="On" />{/if}
      </span>
      <span class="title truncate">{command.title}</span>
      {#if command.keys}<Keys binding={command.keys[0]} />{/if}
    {/snippet}
    {#snippet empty()}No command matches. Try fewer letters.{/snippet}
  </Picker>
</Dialog>

<style>
  .check {
    display: flex;
    width: 14px;
  }
  .title {
    flex: 1;
  }
</style>
