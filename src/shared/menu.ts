export const MENUS = ['File', 'Run', 'Debug', 'View', 'Help'] as const;
export type MenuName = (typeof MENUS)[number];

/** One of the page's commands, as a native menu shows it. The page handles the keys itself. */
export interface MenuCommand {
  id: string;
  title: string;
  menu: MenuName;
  /** In Electron's notation: `CmdOrCtrl+O`. */
  accelerator?: string;
  enabled: boolean;
  /** Present for a setting that is on or off. */
  checked?: boolean;
}
