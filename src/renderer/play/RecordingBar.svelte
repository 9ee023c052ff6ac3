<!-- @component Shows how much has been played, and goes back to any frame of it. -->
<script lang="ts">
  import { grouped } from '../../shared/format.ts';
  import { cyclesPerFrame, type VideoTiming } from '../../shared/systems.ts';
  import { useWorkbench } from '../state/workbench.ts';

  const { timing }: { timing: VideoTiming } = $props();
  const { commands, player, suite } = useWorkbench();
  const { input } = suite;

  const seconds = $derived(Math.floor((input.frame * cyclesPerFrame(timing)) / timing.clockRate));
  const time = $derived(`${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`);

  /** The slider must have its new end before its new value, or it would cut the value short. */
  function follow(slider: HTMLInputElement): void {
    slider.max = String(input.length);
    slider.valueAsNumber = input.frame;
  }
</script>

<div>
  <span class="state toned" data-tone={player.isPlaying ? 'fail' : 'muted'}>
    {player.isPlaying ? '● Recording' : 'Paused'}
  </span>
  <input
    type="range"
    aria-label="Frame"
    disabled={input.length === 0 || !suite.connected}
    oninput={({ currentTarget }) => player.seek(currentTarget.valueAsNumber)}
    onkeydown={({ code }) => code === 'Space' && commands.run('play.toggle')}
    {@attach follow}
  />
  <span class="position mono" data-play-position>
    Frame {grouped(input.frame)} of {grouped(input.length)}
  </span>
  <span class="mono muted">{time}</span>
</div>

<style>
  div {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-3);
    height: var(--bar-height);
    padding: 0 var(--space-3);
    border-top: 1px solid var(--border);
    background: var(--surface-chrome);
    white-space: nowrap;
    contain: strict;
  }
  .state {
    width: 82px;
    font-weight: 500;
  }
  div input[type='range'] {
    flex: 1;
    padding: 0;
    border: 0;
    accent-color: var(--accent);
  }
  .position {
    width: 22ch;
    text-align: right;
  }
</style>
