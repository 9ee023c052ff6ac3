<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import CommandButton from '../commands/CommandButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';

  const FORMATS = [
    { format: 'speedscope', label: 'speedscope', ending: 'speedscope.json' },
    { format: 'csv', label: 'CSV', ending: 'csv' },
  ] as const;
  /** The browser may start reading a download after the click has returned. */
  const DOWNLOAD_MILLISECONDS = 60_000;

  const { commands, connection, notices, profiling, suite } = useWorkbench();

  async function save({ format, ending }: (typeof FORMATS)[number]): Promise<void> {
    const href = URL.createObjectURL(
      new Blob([await connection.call('profile.export', { ...profiling.scope!, format })]),
    );
    const download = `${suite.current?.name.replace(/^.*[\\/]|\.\w+$/g, '') || 'profile'}.${ending}`;
    Object.assign(document.createElement('a'), { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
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
