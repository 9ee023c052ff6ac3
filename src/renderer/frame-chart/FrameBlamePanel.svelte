<!-- @component Says which routines took more in the selected frame than in a typical one, and leads to them. -->
<script lang="ts">
  import Bug from '@lucide/svelte/icons/bug';
  import { counted, grouped, printable } from '../../shared/format.ts';
  import type { BlamedRoutine, FrameBlame, FrameStatus } from '../../shared/frame-load.ts';
  import type { VideoTiming } from '../../shared/systems.ts';
  import { isChosen } from '../profile/chosen.ts';
  import { inLines } from '../profile/cost-text.ts';
  import { debugCall } from '../profile/debug-call.ts';
  import { useWorkbench } from '../state/workbench.ts';
  import Button from '../ui/Button.svelte';
  import StatusMark from './StatusMark.svelte';

  const MAX_ROUTINES = 6;
  const ENDINGS: Record<FrameStatus, string> = {
    ok: '',
    dropped: ', and was still at work at the next VBlank',
    loading: ', with the display off',
  };

  const { blame, timing }: { blame: FrameBlame; timing: VideoTiming } = $props();
  const workbench = useWorkbench();
  const { commands, profiling, selection } = workbench;
  const { load, typicalWork, routines } = $derived(blame);
  const chosenIndex = $derived(routines.findIndex((routine) => isChosen(routine, profiling.chosen)));

  function showSource({ kind, name, location }: BlamedRoutine): void {
    profiling.chosen = kind === 'routine' ? { kind, name } : undefined;
    if (location) selection.reveal(location);
  }

  const debug = ({ moment }: BlamedRoutine): void => debugCall(workbench, { moment });

  $effect(() =>
    commands.add([
      {
        id: 'frames.showCulprit',
        title: 'Frames: show the next routine that took more than usual',
        menu: 'View',
        keys: ['g'],
        enabled: () => routines.length > 0,
        run: () => showSource(routines[(chosenIndex + 1) % Math.min(routines.length, MAX_ROUTINES)]),
      },
      {
        id: 'frames.debugCulprit',
        title: 'Frames: debug that routine in this frame',
        menu: 'View',
        keys: ['Alt+Shift+KeyG'],
        enabled: () => routines.length > 0,
        run: () => debug(routines[Math.max(0, chosenIndex)]),
      },
    ]),
  );
</script>

<h2>
  <strong>Frame {grouped(load.frame)}</strong>
  {#if load.status !== 'ok'}<StatusMark status={load.status}>{load.status}</StatusMark>{/if}
</h2>
<p class="muted">
  The CPU worked for {inLines(load.work, timing)} of {timing.linesPerFrame} lines{ENDINGS[load.status]}.
  Typical is {inLines(typicalWork, timing)}.
</p>
{#if routines.length > 0}
  <table class="table" aria-label="Routines that took more than in a typical frame">
    <thead>
      <tr>
        <th>Took more</th>
        <th class="figure" title="Scanlines of its own work in this frame">Here</th>
        <th class="figure" title="The median over the frames that are not loading">Typical</th>
        <th><span class="visually-hidden">Debugger</span></th>
      </tr>
    </thead>
    <tbody>
      {#each routines.slice(0, MAX_ROUTINES) as routine, index (index)}
        {@const name = printable(routine.name)}
        <tr aria-current={index === chosenIndex}>
          <td class="name">
            <button title="Show the source of {name} (G)" onclick={() => showSource(routine)}>
              <span class="swatch" style:background={profiling.gameColouring(routine)}></span>
              <span class="mono truncate">{name}</span>
            </button>
          </td>
          <td class="figure">{inLines(routine.work, timing)}</td>
          <td class="figure muted">{inLines(routine.typical, timing)}</td>
          <td class="debug">
            <Button icon={Bug} title="Debug {name} in this frame" onclick={() => debug(routine)} />
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#if routines.length > MAX_ROUTINES}
    <p class="muted more">{counted(routines.length - MAX_ROUTINES, 'other routine')} also took more.</p>
  {/if}
{:else}
  <p class="muted">No routine took more here than in a typical frame.</p>
{/if}

<style>
  h2 {
    display: flex;
    gap: var(--space-3);
  }
  h2,
  p {
    padding: 0 var(--space-3);
  }
  .more {
    font-size: var(--text-small);
  }
  .table :is(th, td) {
    padding: 0 var(--space-1);
  }
  .table thead th {
    position: static;
    background: none;
  }
  .table tr > :first-child {
    padding-left: var(--space-3);
  }
  .name {
    width: 100%;
    max-width: 0;
  }
  .name button {
    display: flex;
    align-items: center;
    gap: 6px;
    width: 100%;
    color: var(--accent);
  }
  .name button:hover {
    text-decoration: underline;
  }
  .debug {
    --control-height: 24px;
    line-height: 0;
  }
  th:last-child {
    contain: paint;
  }
</style>
