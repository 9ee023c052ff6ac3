<!-- @component Shows the source around one run's next instruction, as that run read it. -->
<script lang="ts">
  import type { EditEvidence } from '../../shared/changes.ts';
  import type { Execution } from '../../shared/debug.ts';
  import { printable } from '../../shared/format.ts';
  import { placeText } from '../debugger/place-text.ts';
  import { markAt } from '../source/annotations.ts';
  import SourceView from '../source/SourceView.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import { resource } from '../ui/resource.svelte.ts';
  import type { Tone } from '../ui/tone.ts';

  interface Props {
    title: string;
    note?: string;
    run: string;
    instruction: Execution;
    tone: Tone;
    edits?: EditEvidence[];
  }

  const { title, note, run, instruction, tone, edits = [] }: Props = $props();
  const { connection } = useWorkbench();

  const location = $derived(instruction.location);
  const file = $derived(location?.file);
  const source = resource(() => {
    const wanted = file;
    return wanted
      ? connection.call('run.source', { run, file: wanted }).then(({ text }) => ({ file: wanted, text }))
      : null;
  });
  const marks = $derived([
    ...markAt(file ?? '', location, tone).map((mark) => ({ ...mark, isCurrent: true })),
    ...edits.flatMap(({ kind, location: edited }) =>
      markAt(file ?? '', edited, 'warn').map((mark) => ({
        ...mark,
        aside: kind === 'deleted' ? 'a line was deleted here' : kind,
      })),
    ),
  ]);
</script>

<section aria-label={title}>
  <h3 class="truncate">
    <span class="toned" data-tone={tone}>{title}</span>
    <span class="mono muted">{placeText(instruction)}</span>
    {#if note}<span class="muted">{note}</span>{/if}
  </h3>
  {#if location && source.value?.text && source.value.file === file}
    <SourceView
      file={location.file}
      text={source.value.text}
      label="{title}: source"
      target={location}
      {marks}
    />
  {:else}
    <p class="mono">{printable(instruction.text)}</p>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
  }
  h3,
  p {
    flex: none;
    padding: 2px var(--space-2);
  }
  h3 {
    font-size: var(--text-small);
    font-weight: 500;
  }
</style>
