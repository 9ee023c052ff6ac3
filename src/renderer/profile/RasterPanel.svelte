<!-- @component Shows the raster of a test's frame. Selecting a routine shows the frame of its slowest call. -->
<script lang="ts">
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import { clamp } from '../../shared/clamp.ts';
  import { printable } from '../../shared/format.ts';
  import { cyclesPerFrame } from '../../shared/systems.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import { useWorkbench } from '../state/workbench.ts';
  import Loaded from '../ui/Loaded.svelte';
  import PanelState from '../ui/PanelState.svelte';
  import { resource } from '../ui/resource.svelte.ts';
  import Toolbar from '../ui/Toolbar.svelte';
  import { rowOf, type PanelProps } from './chosen.ts';
  import { debugCall } from './debug-call.ts';
  import FramePicker from './FramePicker.svelte';
  import Raster from './Raster.svelte';

  const { profile, colourOf, chosen, onchoose }: PanelProps = $props();
  const workbench = useWorkbench();
  const { commands, connection, preferences, profiling, runs, selection } = workbench;

  const isFitted = $derived(preferences.flag('raster.fitted') ?? false);
  const frameCycles = $derived(cyclesPerFrame(profile.timing));
  const worst = $derived(rowOf(profile, chosen)?.maxWorkCall);
  /** A suite's clock goes back after a failure, so its frames are shown a test at a time. */
  const test = $derived(profiling.scope?.test ?? worst?.test ?? selection.test?.index);
  const extent = resource(() => {
    const { run } = profiling;
    if (!run || test === undefined) return null;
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

  $effect(() =>
    commands.add([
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
      {@const name = printable(runs.shown?.titles[scope.test]?.name ?? '')}
      <FramePicker {frame} {first} {last} hasSlider onpick={(picked) => (wanted = picked)} />
      <span class="test truncate muted" title={name}>{name}</span>
      <CommandButton id="raster.fit" />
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
  .test {
    flex: 1;
    margin-left: var(--space-1);
  }
</style>
