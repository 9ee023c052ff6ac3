<!-- @component Two panes with a divider between them, whose place is remembered under `id`. -->
<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import { untrack, type Snippet } from 'svelte';
  import { clamp } from '../../shared/clamp.ts';
  import { useWorkbench } from '../state/workbench.ts';

  interface Props {
    id: string;
    /** This is the divider's accessible name, such as "Resize the test list". */
    label: string;
    direction: 'horizontal' | 'vertical';
    /** The first pane's share in percent, until the user moves the divider. */
    share: number;
    /** Gives the first pane only the room that its content takes, and hides the divider. */
    fitsFirst?: boolean;
    first: Snippet;
    second: Snippet;
  }

  const MIN_SHARE = 12;

  const { id, label, direction, share, fitsFirst = false, first, second }: Props = $props();
  const { preferences } = useWorkbench();
  const key = $derived(`split.${id}`);
  const initial = untrack(() => clamp(preferences.number(key) ?? share, MIN_SHARE, 100 - MIN_SHARE));
  let pane = $state<ReturnType<typeof Pane>>();

  function remember(): void {
    const size = Math.round(pane!.getSize() * 10) / 10;
    if (size !== (preferences.number(key) ?? share)) preferences.set(key, size);
  }

  function reset(): void {
    pane!.resize(share);
    remember();
  }
</script>

<PaneGroup {direction} keyboardResizeBy={2} class={fitsFirst ? 'fill split-fitted' : 'fill'}>
  <Pane bind:this={pane} defaultSize={initial} minSize={MIN_SHARE} class="fill split-pane">
    {@render first()}
  </Pane>
  <PaneResizer
    class="split-divider"
    aria-label={label}
    aria-orientation={direction === 'horizontal' ? 'vertical' : 'horizontal'}
    onDraggingChange={(dragging) => dragging || remember()}
    onkeyup={remember}
    ondblclick={reset}
  />
  <Pane defaultSize={100 - initial} minSize={MIN_SHARE} class="fill split-pane">{@render second()}</Pane>
</PaneGroup>

<style>
  :global {
    .fill.split-pane {
      height: auto;
    }
    /* The panes' shares are inline styles. */
    .split-fitted > .split-pane:first-child {
      flex: none !important;
    }
    .split-fitted > .split-divider {
      display: none;
    }
    .split-divider {
      position: relative;
      z-index: 20;
      flex: 0 0 1px;
      background: var(--border);
      outline: none;
    }
    .split-divider::after {
      content: '';
      position: absolute;
    }
    .split-divider[data-direction='horizontal']::after {
      inset: 0 -3px;
    }
    .split-divider[data-direction='vertical']::after {
      inset: -3px 0;
    }
    .split-divider:is(:hover, :focus-visible, [data-active='pointer']) {
      background: var(--accent);
      box-shadow: 0 0 0 1px var(--accent);
    }
  }
</style>
