<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import CommandButton from '../commands/CommandButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import { download } from '../ui/download.ts';

  const FORMATS = [
    { format: 'speedscope', label: 'speedscope', ending: 'speedscope.json' },
    { format: 'csv', label: 'CSV', ending: 'csv' },
  ] as const;

  const { commands, connection, notices, profiling, suite } = useWorkbench();

  async function save({ format, ending }: (typeof FORMATS)[number]): Promise<void> {
    const text = await connection.call('profile.export', { ...profiling.scope!, format });
    download(new Blob([text]), suite.current?.name, ending);
  }

  $effect(() =>
    commands.add(
      FORMATS.map((kind) => ({
        id: `profile.export.${kind.format}`,
        title: `Export the profile as ${kind.label}`,
        menu: 'File',
        icon: Download,
        enabled: () => profiling.scope !== null,
        run: () => notices.attempt(() => save(kind)),
      })),
    ),
  );
</script>

{#each FORMATS as { format, label } (format)}<CommandButton id="profile.export.{format}" {label} />{/each}
