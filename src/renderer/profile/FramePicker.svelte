<!-- @component The field, buttons and keys that choose which frame the raster shows. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { grouped } from '../../shared/format.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';

  interface Props {
    frame: number;
    first: number;
    last: number;
    hasSlider?: boolean;
    onpick(frame: number): void;
  }

  const { frame, first, last, hasSlider = false, onpick }: Props = $props();
  const { commands } = useWorkbench();

  function goTo({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    if (Number.isInteger(currentTarget.valueAsNumber)) onpick(currentTarget.valueAsNumber);
  }

  $effect(() =>
    commands.add([
      {
        id: 'raster.previous',
        title: 'Show the previous frame',
        menu: 'View',
        keys: ['Alt+Comma'],
        icon: ChevronLeft,
        enabled: () => frame > first,
        run: () => onpick(frame - 1),
      },
      {
        id: 'raster.next',
        title: 'Show the next frame',
        menu: 'View',
        keys: ['Alt+Period'],
        icon: ChevronRight,
        enabled: () => frame < last,
        run: () => onpick(frame + 1),
      },
    ]),
  );
</script>

<label>Frame <input type="number" min={first} max={last} value={frame} onchange={goTo} /></label>
<CommandButton id="raster.previous" />
<CommandButton id="raster.next" />
{#if hasSlider && last > first}
  <input
    type="range"
    aria-label="Frames {first} to {grouped(last)}"
    min={first}
    max={last}
    value={frame}
    oninput={goTo}
  />
{/if}

<style>
  label {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-2);
    margin-left: var(--space-1);
  }
  input[type='number'] {
    width: 76px;
    height: 24px;
  }
  input[type='range'] {
    flex: 1;
    padding: 0;
    border: 0;
    background: none;
    accent-color: var(--accent);
  }
</style>
