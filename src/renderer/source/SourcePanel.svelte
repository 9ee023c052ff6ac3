<script lang="ts">
  import ExternalLink from '@lucide/svelte/icons/external-link';
  import FileCode from '@lucide/svelte/icons/file-code';
  import FileX from '@lucide/svelte/icons/file-x';
  import { printable } from '../../shared/format.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import Stale from '../debugger/Stale.svelte';
  import GutterToggles from '../profile/GutterToggles.svelte';
  import ReachingTests from '../profile/ReachingTests.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Loaded from '../ui/Loaded.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import AnnotatedSource from './AnnotatedSource.svelte';
  import MacroStack from './MacroStack.svelte';

  const { code, commands, connection, debugging, notices, profiling, runs, selection } = useWorkbench();
  const file = $derived(code.location?.file);
  // A line that the user asked for has nothing to do with the debugger.
  const isStale = $derived(code.state !== undefined && debugging.state.isStale && !selection.revealed);

  function openInEditor(): Promise<null> {
    const { file, line } = code.caret ?? code.location!;
    return connection.call('run.openInEditor', { run: runs.shown!.key, file, line });
  }

  $effect(() =>
    commands.add([
      {
        id: 'source.edit',
        title: 'Open in editor',
        menu: 'File',
        keys: ['$mod+E'],
        icon: ExternalLink,
        enabled: () => file !== undefined,
        run: () => notices.attempt(openInEditor),
      },
    ]),
  );
</script>

<Toolbar label="Source">
  {#if code.location}
    <span class="file">
      <FileCode size={14} class="muted" />
      <span class="truncate">
        {printable(code.location.file)}<span class="muted">
          :{(code.caret ?? code.location).line}
        </span>
      </span>
    </span>
  {:else}
    <span class="file">Source</span>
  {/if}
  {#snippet end()}
    <CommandButton id="failure.previous" />
    <CommandButton id="failure.next" />
    <hr />
    <GutterToggles />
    <CommandButton id="source.edit" />
  {/snippet}
</Toolbar>
{#if file !== undefined}
  <Loaded resource={code.source} what="the source">
    {#snippet children({ file, text })}
      {#if text === null}
        <PanelState
          icon={FileX}
          title="{printable(file)} is not part of this run"
          hint="It is missing, or has changed since the ROM was built. Build the ROM again, or open the suite’s source."
        />
      {:else}
        <Stale when={isStale}>
          <AnnotatedSource {file} {text} />
          <MacroStack />
        </Stale>
        {#if profiling.shows('coverage')}<ReachingTests {file} />{/if}
      {/if}
    {/snippet}
  </Loaded>
{:else if debugging.state.loading}
  <PanelState kind="loading" title={runs.latest?.phase === 'building' ? 'Building' : 'Running'} />
{:else if selection.test}
  <PanelState
    icon={FileX}
    title="No source line for this test"
    hint="The ROM’s .sym does not say where it was written. Open the suite’s source to see each failure at its line."
  />
{:else if runs.shown?.error}
  <PanelState icon={FileX} title="No source line to show" hint="The error on the right says what to do." />
{:else if !profiling.hasTests}
  <PanelState
    icon={FileCode}
    title="No source line to show"
    hint="Select a routine. A ROM has source lines only if its .sym lists them."
  />
{:else}
  <PanelState icon={FileCode} title="No test selected" hint="Choose a test on the left to see its source." />
{/if}

<style>
  .file {
    display: flex;
    align-items: center;
    gap: 6px;
    min-width: 0;
    padding-left: var(--space-1);
    font-weight: 500;
  }
</style>
