<script lang="ts">
  import { printable } from '../../shared/format.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import { annotators } from './annotators.ts';
  import SourceView from './SourceView.svelte';

  const { file, text }: { file: string; text: string } = $props();
  const workbench = useWorkbench();
  const { code } = workbench;

  // Each annotator is derived on its own, so that a mark that moves does not make another one redo its gutter.
  const layers = annotators.map((annotate) => {
    const annotations = $derived(annotate(workbench, file));
    const gutters = $derived(annotations.gutters);
    return { marks: () => annotations.marks ?? [], gutters: () => gutters ?? [] };
  });
  const gutters = $derived(layers.flatMap((layer) => layer.gutters()));
  const target = $derived(code.location?.file === file ? code.location : undefined);
</script>

<SourceView
  {file}
  {text}
  {target}
  oncaret={(line) => code.moveCaret({ file, line })}
  label="Source of {printable(file)}"
  marks={layers.flatMap((layer) => layer.marks())}
  {gutters}
/>
