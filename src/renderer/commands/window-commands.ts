import ChevronDown from '@lucide/svelte/icons/chevron-down';
import ChevronUp from '@lucide/svelte/icons/chevron-up';
import CircleStop from '@lucide/svelte/icons/circle-stop';
import Eye from '@lucide/svelte/icons/eye';
import Play from '@lucide/svelte/icons/play';
import X from '@lucide/svelte/icons/x';
import { REGIONS } from '../../shared/systems.ts';
import { THEME_CHOICES } from '../state/theme.svelte.ts';
import type { Workbench } from '../state/workbench.ts';
import type { Command } from './command.ts';

/** The commands that belong to no one panel. A panel adds its own with `commands.add`. */
export function windowCommands({ runs, selection, suite, theme }: Workbench): Command[] {
  const canRun = (): boolean => suite.current !== null && suite.connected;
  const hasFailures = (): boolean => (runs.shown?.counts.failed ?? 0) > 0;
  return [
    {
      id: 'suite.close',
      title: 'Close suite',
      menu: 'File',
      keys: ['Alt+Shift+KeyW'],
      icon: X,
      enabled: canRun,
      run: () => suite.close(),
    },
    {
      id: 'run.start',
      title: 'Run tests',
      menu: 'Run',
      keys: ['$mod+Enter'],
      icon: Play,
      enabled: canRun,
      run: () => suite.run(),
    },
    {
      id: 'run.cancel',
      title: 'Cancel run',
      menu: 'Run',
      keys: ['$mod+Period'],
      icon: CircleStop,
      enabled: () => runs.busy,
      run: () => suite.cancel(),
    },
    {
      id: 'run.watch',
      title: 'Watch: run on save',
      menu: 'Run',
      keys: ['Alt+KeyW'],
      icon: Eye,
      enabled: canRun,
      checked: () => suite.watching,
      run: () => (suite.watching = !suite.watching),
    },
    ...REGIONS.map((region): Command => ({
      id: `region.${region}`,
      title: `Region: ${region.toUpperCase()}`,
      menu: 'Run',
      enabled: canRun,
      checked: () => suite.region === region,
      run: () => (suite.region = region),
    })),
    {
      id: 'failure.next',
      title: 'Next failure',
      menu: 'View',
      keys: ['F8'],
      icon: ChevronDown,
      enabled: hasFailures,
      run: () => selection.selectNextFailure(1),
    },
    {
      id: 'failure.previous',
      title: 'Previous failure',
      menu: 'View',
      keys: ['Shift+F8'],
      icon: ChevronUp,
      enabled: hasFailures,
      run: () => selection.selectNextFailure(-1),
    },
    ...THEME_CHOICES.map((choice): Command => ({
      id: `theme.${choice}`,
      title: `Theme: ${choice}`,
      menu: 'View',
      checked: () => theme.choice === choice,
      run: () => (theme.choice = choice),
    })),
  ];
}
