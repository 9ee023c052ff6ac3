import Bug from '@lucide/svelte/icons/bug';
import ChevronsRight from '@lucide/svelte/icons/chevrons-right';
import Download from '@lucide/svelte/icons/download';
import Gamepad from '@lucide/svelte/icons/gamepad-2';
import SkipBack from '@lucide/svelte/icons/skip-back';
import Square from '@lucide/svelte/icons/square';
import StepBack from '@lucide/svelte/icons/step-back';
import StepForward from '@lucide/svelte/icons/step-forward';
import Upload from '@lucide/svelte/icons/upload';
import { beamAt, cyclesPerFrame } from '../../shared/systems.ts';
import type { Command } from '../commands/command.ts';
import type { Workbench } from '../state/workbench.ts';
import { loadInputFile, saveInputFile } from './input-files.ts';
import { FAST_FORWARD_SPEED } from './player.svelte.ts';

/** These commands lead into play from any view. */
export function playCommands(workbench: Workbench): Command[] {
  const { debugging, layout, player, profiling, runs, suite } = workbench;
  const canPlay = (): boolean => player.game !== null && suite.connected;

  /** Returns the frame that is selected in the Profile view's chart, or else the debugger's. */
  function frameInView(): number | undefined {
    const { game } = player;
    if (!game || runs.shown?.key !== game.run) return undefined;
    if (layout.view === 'profile') return profiling.frames.selection?.frame;
    return debugging.moment === null ? undefined : beamAt(debugging.moment, game.timing).frame;
  }

  return [
    {
      id: 'play.toggle',
      title: 'Play or pause the game',
      menu: 'Run',
      keys: ['Alt+Enter'],
      icon: Gamepad,
      enabled: canPlay,
      run: () => (player.isPlaying ? player.pause() : player.play()),
    },
    {
      id: 'play.fromFrame',
      title: 'Go to this frame in Play',
      menu: 'Debug',
      keys: ['Alt+Shift+Enter'],
      icon: Gamepad,
      enabled: () => canPlay() && frameInView() !== undefined,
      run() {
        player.seek(frameInView()!);
        layout.view = 'play';
      },
    },
    {
      id: 'play.save',
      title: 'Save the buttons as an input file',
      menu: 'File',
      icon: Download,
      enabled: () => suite.input.length > 0,
      run: () => saveInputFile(workbench),
    },
    {
      id: 'play.load',
      title: 'Load an input file',
      menu: 'File',
      icon: Upload,
      enabled: canPlay,
      run: () => loadInputFile(workbench),
    },
  ];
}

/** These commands belong to the Play view. */
export function transportCommands({ layout, player, suite }: Workbench): Command[] {
  const { input } = suite;
  const hasPast = (): boolean => suite.connected && input.frame > 0;
  const commands: Omit<Command, 'menu'>[] = [
    {
      id: 'play.start',
      title: 'Play: go back to power-on',
      keys: ['Shift+KeyJ'],
      icon: SkipBack,
      enabled: hasPast,
      run: () => player.seek(0),
    },
    {
      id: 'play.previousFrame',
      title: 'Play: back one frame',
      keys: ['j'],
      icon: StepBack,
      enabled: hasPast,
      run: () => player.seek(input.frame - 1),
    },
    {
      id: 'play.nextFrame',
      title: 'Play: forward one frame',
      keys: ['k'],
      icon: StepForward,
      enabled: () => suite.connected,
      run: () => player.nextFrame(),
    },
    {
      id: 'play.fastForward',
      title: `Play: fast-forward at ${FAST_FORWARD_SPEED} times the speed`,
      keys: ['f'],
      icon: ChevronsRight,
      checked: () => player.isFastForward,
      run: () => (player.isFastForward = !player.isFastForward),
    },
    {
      id: 'play.stop',
      title: 'Play: stop and profile',
      keys: ['s'],
      icon: Square,
      run: () => (layout.view = 'profile'),
    },
    {
      id: 'play.debug',
      title: 'Play: debug the frame on screen',
      keys: ['i'],
      icon: Bug,
      enabled: hasPast,
      run: () => player.debugAt((input.frame - 1) * cyclesPerFrame(player.game!.timing)),
    },
  ];
  return commands.map((command) => ({ ...command, menu: 'Run' }));
}
