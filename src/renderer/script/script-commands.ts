import ChevronDown from '@lucide/svelte/icons/chevron-down';
import ChevronUp from '@lucide/svelte/icons/chevron-up';
import type { Command } from '../commands/command.ts';
import type { Workbench } from '../state/workbench.ts';

/** These commands exist only while a suite of game tests is open. */
export function scriptCommands({ script, suite }: Workbench): Command[] {
  if (!suite.isScript) return [];
  const move = (direction: 1 | -1): Pick<Command, 'menu' | 'enabled' | 'run'> => ({
    menu: 'Debug',
    enabled: () => script.neighbour(direction) >= 0,
    run: () => script.goTo(script.neighbour(direction)),
  });
  return [
    { id: 'script.previousStep', title: 'Script: previous step', keys: ['{'], icon: ChevronUp, ...move(-1) },
    { id: 'script.nextStep', title: 'Script: next step', keys: ['}'], icon: ChevronDown, ...move(1) },
  ];
}
