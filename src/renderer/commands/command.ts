import type { LucideIcon } from '@lucide/svelte';
import type { MenuName } from '../../shared/menu.ts';

export interface Command {
  id: string;
  title: string;
  /** The menu is also the command's heading in the palette and the shortcut sheet. */
  menu: MenuName;
  /** Keys use tinykeys' notation: `$mod+Enter`, `Shift+F8`, `Alt+KeyW`. Buttons and menus show the first. */
  keys?: string[];
  icon?: LucideIcon;
  /** A command without this method is always enabled. */
  enabled?(): boolean;
  /** A command that toggles a setting reports the setting's state here. */
  checked?(): boolean;
  run(): unknown;
}

export function isEnabled(command: Command): boolean {
  return command.enabled?.() ?? true;
}
