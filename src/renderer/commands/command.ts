import type { LucideIcon } from '@lucide/svelte';
import type { MenuName } from '../../shared/menu.ts';

export interface Command {
  id: string;
  title: string;
  /** Its heading in the palette and the shortcut sheet, and its native menu. */
  menu: MenuName;
  /** In tinykeys' notation: `$mod+Enter`, `Shift+F8`, `Alt+KeyW`. Buttons and menus show the first. */
  keys?: string[];
  icon?: LucideIcon;
  /** Always, when absent. */
  enabled?(): boolean;
  /** For a setting that is on or off. */
  checked?(): boolean;
  run(): unknown;
}

export function isEnabled(command: Command): boolean {
  return command.enabled?.() ?? true;
}
