import type { LucideIcon } from '@lucide/svelte';
import ArrowDownToDot from '@lucide/svelte/icons/arrow-down-to-dot';
import ArrowUpFromDot from '@lucide/svelte/icons/arrow-up-from-dot';
import Binary from '@lucide/svelte/icons/binary';
import ChevronLeft from '@lucide/svelte/icons/chevron-left';
import ChevronRight from '@lucide/svelte/icons/chevron-right';
import CornerLeftDown from '@lucide/svelte/icons/corner-left-down';
import CornerLeftUp from '@lucide/svelte/icons/corner-left-up';
import Crosshair from '@lucide/svelte/icons/crosshair';
import Download from '@lucide/svelte/icons/download';
import FastForward from '@lucide/svelte/icons/fast-forward';
import Library from '@lucide/svelte/icons/library';
import Pin from '@lucide/svelte/icons/pin';
import Plus from '@lucide/svelte/icons/plus';
import RedoDot from '@lucide/svelte/icons/redo-dot';
import Rewind from '@lucide/svelte/icons/rewind';
import UndoDot from '@lucide/svelte/icons/undo-dot';
import type { BreakpointPlace } from '../../shared/api/debug.ts';
import type { Command } from '../commands/command.ts';
import { BASELINES, chooseBaseline, chosenBaseline } from '../debugger/baseline.ts';
import { isScriptFile } from '../script/script-files.ts';
import type { Workbench } from '../state/workbench.ts';
import type { Move } from './stepper.svelte.ts';

type DebugCommand = Omit<Command, 'menu'>;
type BothWays<Value> = [forward: Value, back: Value];

const STEPS: { kind: Move['kind']; key: string; titles: BothWays<string>; icons: BothWays<LucideIcon> }[] = [
  { kind: 'over', key: 'F10', titles: ['Step over', 'Step back over'], icons: [RedoDot, UndoDot] },
  {
    kind: 'into',
    key: 'F11',
    titles: ['Step into', 'Step back into'],
    icons: [ArrowDownToDot, CornerLeftDown],
  },
  {
    kind: 'out',
    key: 'Shift+F11',
    titles: ['Step out', 'Step back out'],
    icons: [ArrowUpFromDot, CornerLeftUp],
  },
  { kind: 'continue', key: 'F5', titles: ['Continue', 'Continue backwards'], icons: [FastForward, Rewind] },
  {
    kind: 'scanline',
    key: 'F6',
    titles: ['Next scanline', 'Previous scanline'],
    icons: [ChevronRight, ChevronLeft],
  },
  { kind: 'frame', key: 'F7', titles: ['Next frame', 'Previous frame'], icons: [ChevronRight, ChevronLeft] },
];

/** Two keys go backwards, because desktops keep some function keys with Alt and others with Ctrl. */
function keysFor(key: string, reverse: boolean): string[] {
  return reverse ? [`Alt+${key}`, `$mod+${key}`] : [key];
}

function placeAtCaret({ code }: Workbench): BreakpointPlace | undefined {
  const { caret } = code;
  if (!code.showsDisassembly)
    return caret && !isScriptFile(caret.file) ? { kind: 'line', ...caret } : undefined;
  return code.caretAddress === undefined ? undefined : { kind: 'address', address: code.caretAddress };
}

function stepCommands(workbench: Workbench, reverse: boolean): DebugCommand[] {
  const { debugging, stepper } = workbench;
  const prefix = reverse ? 'back' : 'step';
  return [
    ...STEPS.map(({ kind, key, titles, icons }) => ({
      id: `${prefix}.${kind}`,
      title: titles[Number(reverse)],
      icon: icons[Number(reverse)],
      keys: keysFor(key, reverse),
      run: () => stepper.step({ kind, reverse }),
    })),
    {
      id: `${prefix}.toCaret`,
      title: reverse ? 'Run back to this line' : 'Run to this line',
      keys: keysFor('Shift+F5', reverse),
      enabled: () => debugging.session !== null && placeAtCaret(workbench) !== undefined,
      run: () => stepper.step({ kind: 'continue', reverse, until: placeAtCaret(workbench) }),
    },
  ];
}

export function debugCommands(workbench: Workbench): Command[] {
  const { breakpoints, code, debugging, layout, stepper, suspects } = workbench;
  const isOpen = (): boolean => debugging.isActive;
  const commands: DebugCommand[] = [
    ...stepCommands(workbench, false),
    ...stepCommands(workbench, true),
    {
      id: 'debug.focus',
      title: 'Go to the guilty instruction',
      keys: ['Alt+KeyG'],
      icon: Crosshair,
      enabled: () => Boolean(debugging.session?.overview.diagnosis),
      run() {
        const { diagnosis, focus } = debugging.session!.overview;
        if (suspects.focus) suspects.goTo(suspects.focus);
        else if (diagnosis?.guilty?.isScript) workbench.script.goToExecution(diagnosis.guilty);
        else debugging.seek(focus);
      },
    },
    {
      id: 'breakpoint.toggle',
      title: 'Toggle breakpoint',
      keys: ['F9'],
      enabled: () => placeAtCaret(workbench) !== undefined,
      run: () => breakpoints.toggle(placeAtCaret(workbench)!),
    },
    {
      id: 'breakpoint.edit',
      title: 'Condition or log point on this line',
      keys: ['Shift+F9'],
      enabled: () => placeAtCaret(workbench) !== undefined,
      run: () => breakpoints.editAt(placeAtCaret(workbench)!),
    },
    {
      id: 'breakpoint.add',
      title: 'Add a breakpoint or watchpoint',
      keys: ['Alt+KeyB'],
      icon: Plus,
      run: () => breakpoints.editAt({ kind: 'label', name: '' }),
    },
    {
      id: 'log.save',
      title: 'Save the whole log',
      icon: Download,
      enabled: () => stepper.log.lines.length > 0 && !stepper.log.isSaving,
      run: () => stepper.log.save(),
    },
    {
      id: 'debug.pin',
      title: 'Pin this moment to compare with',
      keys: ['Alt+KeyP'],
      icon: Pin,
      checked: () => debugging.pinned !== null && debugging.pinned === debugging.moment,
      run() {
        debugging.pin(debugging.pinned === debugging.moment ? null : debugging.moment);
        if (debugging.pinned !== null) chooseBaseline(workbench, 'pinned');
      },
    },
    {
      id: 'debug.baseline',
      title: 'Compare registers with the next baseline',
      keys: ['Alt+KeyU'],
      run() {
        const offered = BASELINES.filter((baseline) => baseline !== 'pinned' || debugging.pinned !== null);
        chooseBaseline(workbench, offered[(offered.indexOf(chosenBaseline(workbench)) + 1) % offered.length]);
      },
    },
    {
      id: 'debug.library',
      title: 'Step into the test library',
      keys: ['Alt+KeyI'],
      icon: Library,
      checked: () => stepper.entersLibrary,
      run: () => (stepper.entersLibrary = !stepper.entersLibrary),
    },
    {
      id: 'debug.disassembly',
      title: 'Show disassembly',
      keys: ['Alt+KeyD'],
      icon: Binary,
      enabled: () => isOpen() && !code.lacksSource,
      checked: () => code.showsDisassembly,
      run: () => layout.showPanel('main', code.showsDisassembly ? 'source' : 'disassembly'),
    },
  ];
  return commands.map((command) => ({ menu: 'Debug', enabled: isOpen, ...command }));
}
