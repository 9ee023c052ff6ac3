<!-- @component A button for a command, with its icon, state and key. Given no label, it shows only the icon. -->
<script lang="ts">
  import { useWorkbench } from '../state/workbench.ts';
  import Button, { type ButtonVariant } from '../ui/Button.svelte';
  import { isEnabled } from './command.ts';
  import { keyCaps } from './keys.ts';

  const { id, label, variant }: { id: string; label?: string; variant?: ButtonVariant } = $props();
  const { commands } = useWorkbench();
  const command = $derived(commands.find(id));
</script>

{#if command}
  <Button
    {variant}
    {label}
    icon={command.icon}
    title={command.keys ? `${command.title} (${keyCaps(command.keys[0]).join('+')})` : command.title}
    aria-label={label ? undefined : command.title}
    aria-pressed={command.checked?.()}
    disabled={!isEnabled(command)}
    onclick={() => commands.run(id)}
  />
{/if}
