<!-- @component Shows a read-only source or script with highlighting, search, line marks and extra gutters. -->
<script lang="ts">
  import { standardKeymap } from '@codemirror/commands';
  import { search, searchKeymap } from '@codemirror/search';
  import { Compartment, EditorState } from '@codemirror/state';
  import {
    EditorView,
    highlightActiveLineGutter,
    highlightSpecialChars,
    keymap,
    lineNumbers,
  } from '@codemirror/view';
  import { onMount, untrack } from 'svelte';
  import { clamp } from '../../shared/clamp.ts';
  import type { LineMark, SourceGutter } from './annotations.ts';
  import { editorTheme } from './editor-theme.ts';
  import { sourceGutter } from './gutters.ts';
  import { highlightingOf } from './highlighting.ts';
  import { lineMarks } from './line-marks.ts';

  interface Props {
    /** The file's name chooses the highlighting. */
    file: string;
    text: string;
    label: string;
    /** Each new object scrolls its line into view and puts the caret there. */
    target?: { line: number };
    marks?: LineMark[];
    gutters?: SourceGutter[];
    /** This is called with the caret's line when the caret moves. */
    oncaret?(line: number): void;
  }

  /** A target this close to an edge, in pixels, is scrolled to the centre. */
  const SCROLL_MARGIN = 48;

  const { file, text, label, target, marks = [], gutters = [], oncaret }: Props = $props();
  const markSlot = new Compartment();
  const gutterSlot = new Compartment();
  let parent: HTMLElement;
  let view: EditorView;

  const initialState = $derived(
    EditorState.create({
      doc: text,
      extensions: [
        EditorState.readOnly.of(true),
        EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
        EditorView.updateListener.of(({ selectionSet, state }) => {
          if (selectionSet) untrack(() => oncaret?.(state.doc.lineAt(state.selection.main.head).number));
        }),
        keymap.of([...searchKeymap, ...standardKeymap]),
        search({ top: true }),
        lineNumbers(),
        highlightActiveLineGutter(),
        highlightSpecialChars(),
        highlightingOf(file),
        editorTheme,
        gutterSlot.of([]),
        markSlot.of([]),
      ],
    }),
  );

  onMount(() => {
    view = new EditorView({ parent });
    let height = 0;
    const observer = new ResizeObserver(() => {
      keepCaretVisible(height);
      height = view.scrollDOM.clientHeight;
    });
    observer.observe(parent);
    return () => {
      observer.disconnect();
      view.destroy();
    };
  });

  /** Keeps the caret visible on a resize, unless the user had scrolled away from it. `heightBefore` is in pixels. */
  function keepCaretVisible(heightBefore: number): void {
    const { head } = view.state.selection.main;
    const { scrollTop, clientHeight } = view.scrollDOM;
    const bottom = view.lineBlockAt(head).bottom - scrollTop;
    if (clientHeight < heightBefore && bottom > clientHeight - SCROLL_MARGIN && bottom <= heightBefore)
      view.dispatch({ effects: EditorView.scrollIntoView(head, { y: 'center' }) });
  }

  // These run in order, and each runs again for a new text.
  $effect(() => view.setState(initialState));
  $effect(() => view.dispatch({ effects: markSlot.reconfigure(lineMarks(initialState.doc, marks)) }));
  $effect(() => {
    void initialState;
    view.dispatch({ effects: gutterSlot.reconfigure(gutters.map(sourceGutter)) });
  });
  $effect(() => {
    const { doc } = initialState;
    if (!target) return;
    const { from } = doc.line(clamp(target.line, 1, doc.lines));
    const { top, bottom } = view.lineBlockAt(from);
    const { scrollTop, clientHeight } = view.scrollDOM;
    const isVisible = top >= scrollTop + SCROLL_MARGIN && bottom <= scrollTop + clientHeight - SCROLL_MARGIN;
    view.dispatch({
      selection: { anchor: from },
      effects: EditorView.scrollIntoView(from, { y: isVisible ? 'nearest' : 'center' }),
    });
  });
</script>

<div class="fill" bind:this={parent}></div>

<style>
  div {
    isolation: isolate;
  }
</style>
