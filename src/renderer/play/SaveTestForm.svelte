<!-- @component Asks what a test of the play is called and what it checks, and shows its script before writing it. -->
<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { MAX_TEST_NAME_LENGTH } from '../../shared/api/play.ts';
  import { counted, printable } from '../../shared/format.ts';
  import SourceView from '../source/SourceView.svelte';
  import { messageOf } from '../state/notices.svelte.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import { pacedResource } from '../ui/paced-resource.svelte.ts';
  import AddWatch from '../watches/AddWatch.svelte';
  import type { Game } from './remote-machine.svelte.ts';

  const { game, onclose }: { game: Game; onclose(): void } = $props();
  const { connection, notices, suite, watchList } = useWorkbench();
  const defaultName = $derived(`plays ${counted(suite.input.frame, 'frame')}`);
  let name = $state('');
  let checksScreen = $state(true);
  const unchecked = new SvelteSet<string>();
  let isSaving = $state(false);
  let error = $state<string>();

  const request = $derived({
    run: game.run,
    input: suite.input.text,
    frame: suite.input.frame,
    name: name.trim() || defaultName,
    watches: watchList.all.filter((watch) => !unchecked.has(watch)),
    checksScreen,
  });
  const draft = pacedResource(
    () => connection.call('play.draftTest', request),
    () => game,
  );
  const problemOf = (watch: string): string | undefined =>
    draft.value?.unreadable.find(({ expression }) => expression === watch)?.error;
  const checksNothing = $derived(!checksScreen && request.watches.every(problemOf));
  const listed = (files: string[]): string => files.map(printable).join(', ');

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    isSaving = true;
    try {
      const { path, files } = await connection.call('play.saveTest', request);
      notices.inform(`Wrote ${listed(files)} beside the game.`, {
        label: 'Open the test',
        run: () => suite.open(path),
      });
      onclose();
    } catch (reason) {
      error = messageOf(reason);
    } finally {
      isSaving = false;
    }
  }
</script>

<form onsubmit={save}>
  <div class="choices">
    <label class="field">
      <span class="caption">Name</span>
      <!-- svelte-ignore a11y_autofocus -->
      <input autofocus maxlength={MAX_TEST_NAME_LENGTH} placeholder={defaultName} bind:value={name} />
    </label>
    <div class="field" role="group" aria-label="Checks">
      <span class="caption">After {counted(request.frame, 'frame')}, check</span>
      <ul>
        <li><label><input type="checkbox" bind:checked={checksScreen} />The screen</label></li>
        {#each watchList.all as watch (watch)}
          {@const problem = problemOf(watch)}
          <li>
            <label>
              <input
                type="checkbox"
                checked={!unchecked.has(watch) && !problem}
                disabled={problem !== undefined}
                onchange={() => unchecked.delete(watch) || unchecked.add(watch)}
              />
              <code class="truncate" title={printable(watch)}>{printable(watch)}</code>
            </label>
            {#if problem}<p class="problem toned" data-tone="warn">{printable(problem)}</p>{/if}
          </li>
        {/each}
      </ul>
      <AddWatch />
    </div>
  </div>
  <div class="script fill">
    <Loaded resource={draft} what="the script">
      {#snippet children({ files, script })}
        <SourceView file={files[0]} text={script} label="The test’s script" />
      {/snippet}
    </Loaded>
  </div>
  <div class="footer">
    {#if error}
      <p class="toned" data-tone="fail" role="alert">{printable(error)}</p>
    {:else if checksNothing}
      <p class="toned" data-tone="warn" role="status">Choose something to check: the screen, or a watch.</p>
    {:else}
      <p class="muted" role="status">{draft.value ? `Writes ${listed(draft.value.files)}` : ''}</p>
    {/if}
    <Button variant="outlined" label="Cancel" onclick={onclose} />
    <Button variant="primary" label="Save" type="submit" disabled={checksNothing || isSaving} />
  </div>
</form>

<style>
  form {
    display: grid;
    grid-template: 340px auto / 270px minmax(0, 1fr);
  }
  .choices {
    display: grid;
    align-content: start;
    gap: var(--space-3);
    padding: var(--space-3) var(--space-4);
    overflow: auto;
  }
  .field {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
  }
  li label {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    height: var(--row-height);
  }
  .problem {
    padding-left: var(--space-6);
    font-size: var(--text-small);
    overflow-wrap: anywhere;
  }
  .script {
    border-left: 1px solid var(--border);
    background: var(--surface);
  }
  .footer {
    display: flex;
    grid-column: 1 / -1;
    align-items: center;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
    border-top: 1px solid var(--border);
  }
  .footer p {
    flex: 1;
    overflow-wrap: anywhere;
  }
</style>
