<!-- @component This panel lists the runs, and has the commands for the selected one. -->
<script lang="ts">
  import BrushCleaning from '@lucide/svelte/icons/brush-cleaning';
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import Pin from '@lucide/svelte/icons/pin';
  import Tag from '@lucide/svelte/icons/tag';
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import { counted } from '../../shared/format.ts';
  import type { RunSummary } from '../../shared/history.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Toolbar from '../ui/Toolbar.svelte';
  import FormDialog from './FormDialog.svelte';
  import PruneDialog from './PruneDialog.svelte';
  import RunList from './RunList.svelte';
  import { useStoredRuns } from './stored-runs.svelte.ts';

  const { commands, layout } = useWorkbench();
  const stored = useStoredRuns();
  const openDialogs = $state({ label: false, delete: false, prune: false });
  /** The dialog keeps its own run, because a rerun in watch mode may move the selection while it is open. */
  let target = $state.raw<RunSummary>();
  let label = $state('');

  function openDialog(dialog: 'label' | 'delete'): void {
    target = stored.selected;
    label = target?.label ?? '';
    openDialogs[dialog] = true;
  }

  async function open(id: number): Promise<void> {
    await stored.show(id);
    if (stored.shown?.id === id) layout.view = 'tests';
  }

  $effect(() =>
    commands.add([
      {
        id: 'history.open',
        title: 'Open the selected run in Tests',
        menu: 'Run',
        keys: ['o'],
        icon: FlaskConical,
        run: () => open(stored.selected!.id),
      },
      {
        id: 'history.pin',
        title: 'Pin the selected run as the baseline',
        menu: 'Run',
        keys: ['p'],
        icon: Pin,
        checked: () => stored.selected?.pinned ?? false,
        run: () => stored.pin(stored.selected!.id, !stored.selected!.pinned),
      },
      {
        id: 'history.label',
        title: 'Label the selected run',
        menu: 'Run',
        keys: ['l'],
        icon: Tag,
        run: () => openDialog('label'),
      },
      {
        id: 'history.delete',
        title: 'Delete the selected run',
        menu: 'Run',
        keys: ['d'],
        icon: Trash2,
        enabled: () => !stored.selected?.pinned,
        run: () => openDialog('delete'),
      },
      {
        id: 'history.prune',
        title: 'Prune old runs',
        menu: 'Run',
        keys: ['x'],
        icon: BrushCleaning,
        run: () => (openDialogs.prune = true),
      },
    ]),
  );
</script>

<Toolbar label="Runs">
  <h2>{counted(stored.runs.length, 'run')}</h2>
  {#snippet end()}
    <CommandButton id="history.open" label="Open" />
    <hr />
    <CommandButton id="history.pin" />
    <CommandButton id="history.label" />
    <CommandButton id="history.delete" />
    <CommandButton id="history.prune" />
  {/snippet}
</Toolbar>
<RunList onopen={open} />

<FormDialog
  bind:open={openDialogs.label}
  title="Label run {target?.id}"
  action="Save"
  onsubmit={() => stored.label(target!.id, label)}
>
  <!-- svelte-ignore a11y_autofocus -->
  <input autofocus aria-label="Label" placeholder="What did you change?" bind:value={label} />
</FormDialog>
<FormDialog
  bind:open={openDialogs.delete}
  title="Delete run {target?.id}?"
  action="Delete"
  onsubmit={() => stored.delete([target!.id])}
>
  <p>Its figures and its copy of the source go for good. Your files stay as they are.</p>
</FormDialog>
<PruneDialog bind:open={openDialogs.prune} />
