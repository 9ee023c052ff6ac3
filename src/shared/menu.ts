export const MENUS = ['File', 'Run', 'Debug', 'View', 'Help'] as const;
export type MenuName = (typeof MENUS)[number];

/** Describes one of the page's commands for a native menu. The page handles the shortcut keys itself. */
export interface MenuCommand {
  id: string;
  title: string;
  menu: MenuName;
  /** The shortcut is in Electron's notation, such as `CmdOrCtrl+O`. */
  accelerator?: string;
  enabled: boolean;
  /** This is present only for a command that toggles a setting. */
  checked?: boolean;
}
