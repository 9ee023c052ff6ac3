import ImageDown from '@lucide/svelte/icons/image-down';
import { snapshotFile } from '../../shared/results.ts';
import type { Command } from '../commands/command.ts';
import type { Workbench } from '../state/workbench.ts';

/** The command exists only for a failed snapshot. It has no key, since a key cannot say which file it writes. */
export function snapshotCommands({ connection, notices, runs, selection, suite }: Workbench): Command[] {
  const { test } = selection;
  const snapshot = test?.result?.failure?.snapshot;
  if (!test || snapshot === undefined || runs.shown?.isPast) return [];

  const accept = async (): Promise<void> => {
    const { path } = await connection.call('run.acceptSnapshot', { run: test.run, test: test.index });
    notices.inform(`Wrote ${path}`);
    // In watch mode, writing the snapshot starts a run by itself.
    if (!suite.watching) await suite.run();
  };
  return [
    {
      id: 'snapshot.accept',
      title: `Accept the new picture: write ${snapshotFile(snapshot)}`,
      menu: 'File',
      icon: ImageDown,
      enabled: () => suite.connected && runs.latest?.key === test.run && runs.latest.phase === 'finished',
      run: () => notices.attempt(accept),
    },
  ];
}
