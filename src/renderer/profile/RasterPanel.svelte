<!-- @component Holds the frame picker and the raster. Selecting a routine shows the frame of its slowest call. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import { clamp } from '../../shared/clamp.ts';
  import { grouped, printable } from '../../shared/format.ts';
  import { cyclesPerFrame } from '../../shared/systems.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Loaded from '../ui/Loaded.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import { resource } from '../ui/resource.svelte.ts';
  import Toolbar from '../ui/Toolbar.svelte';
  import { rowOf, type PanelProps } from './chosen.ts';
  import { debugCall } from './debug-call.ts';
  import Raster from './Raster.svelte';

  const { profile, colourOf, chosen, onchoose }: PanelProps = $props();
  const workbench = useWorkbench();
  const { commands, connection, preferences, profiling, runs, selection } = workbench;

  const isFitted = $derived(preferences.flag('raster.fitted') ?? false);
  const frameCycles = $derived(cyclesPerFrame(profile.timing));
  const worst = $derived(rowOf(profile, chosen)?.maxWorkCall);
  /** A suite's clock goes back after a failure, so its frames are shown a test at a time. */
  const test = $derived(
    profiling.hasTests ? (profiling.scope?.test ?? worst?.test ?? selection.test?.index) : undefined,
  );
  const extent = resource(() => {
    const { run } = profiling;
    if (!run || (profiling.hasTests && test === undefined)) return null;
    const scope = { run, test };
    return connection.call('profile.figures', scope).then(({ frames }) => frames && { scope, ...frames });
  });

  let wanted = $derived(worst ? Math.floor(worst.moment / frameCycles) : 0);
  const frame = $derived(extent.value ? clamp(wanted, extent.value.first, extent.value.last) : 0);
  /** A raster carries its scope, because it stays visible while another test's raster loads. */
  const raster = resource(() => {
    if (!extent.value) return null;
    const { scope } = extent.value;
    return connection.call('profile.raster', { ...scope, frame }).then((shown) => ({ shown, scope }));
  });

  function goTo({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    if (Number.isInteger(currentTarget.valueAsNumber)) wanted = currentTarget.valueAsNumber;
  }

  $effect(() =>
    commands.add([
      {
        id: 'raster.previous',
        title: 'Show the previous frame',
        menu: 'View',
        keys: ['Alt+Comma'],
        icon: ChevronLeft,
        enabled: () => frame > (extent.value?.first ?? 0),
        run: () => (wanted = frame - 1),
      },
      {
        id: 'raster.next',
        title: 'Show the next frame',
        menu: 'View',
        keys: ['Alt+Period'],
        icon: ChevronRight,
        enabled: () => frame < (extent.value?.last ?? 0),
        run: () => (wanted = frame + 1),
      },
      {
        id: 'raster.fit',
        title: 'Fit the frame to the lines that the test used',
        menu: 'View',
        keys: ['Alt+Shift+KeyZ'],
        icon: ZoomIn,
        checked: () => isFitted,
        run: () => preferences.set('raster.fitted', !isFitted),
      },
    ]),
  );
</script>

<section class="fill" aria-label="Scanlines">
  <Toolbar label="Frame picker">
    {#if extent.value}
      {@const { first, last, scope } = extent.value}
      <label>Frame <input type="number" min={first} max={last} value={frame} onchange={goTo} /></label>
      <CommandButton id="raster.previous" />
      <CommandButton id="raster.next" />
      {#if last > first}
        <input
          type="range"
          aria-label="Frames {first} to {grouped(last)}"
          min={first}
          max={last}
          value={frame}
          oninput={goTo}
        />
      {/if}
      {#if scope.test !== undefined}
        {@const name = printable(runs.shown?.titles[scope.test]?.name ?? '')}
        <span class="test truncate muted" title={name}>{name}</span>
        <CommandButton id="raster.fit" />
      {/if}
    {:else}
      <span class="test">Scanlines</span>
    {/if}
  </Toolbar>
  {#if extent.value || extent.loading || extent.error}
    <Loaded resource={extent} what="the frames">
      <Loaded resource={raster} what="the frame">
        {#snippet children({ shown, scope })}
          <Raster
            raster={shown}
            {isFitted}
            {profile}
            {colourOf}
            {chosen}
            {onchoose}
            onpick={(cycle) =>
              debugCall(workbench, { test: scope.test, moment: shown.frame * frameCycles + cycle })}
          />
        {/snippet}
      </Loaded>
    </Loaded>
  {:else}
    <PanelState title="No frame to show" hint="Choose a test that ran, or a routine." />
  {/if}
</section>

<style>
  label {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-2);
    margin-left: var(--space-1);
  }
  input[type='number'] {
    width: 72px;
    height: 24px;
  }
  input[type='range'] {
    flex: 1;
    padding: 0;
    border: 0;
    background: none;
    accent-color: var(--accent);
  }
  .test {
    flex: 1;
    margin-left: var(--space-1);
  }
</style>
