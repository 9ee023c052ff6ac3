import { nativeTheme } from 'electron';
import type { Service } from '../../service/service.ts';

/** Gives menus, dialogs and the title bar the page's theme. */
export function followThemePreference(service: Service): void {
  function apply(): void {
    const { theme } = service.settings.read().preferences;
    nativeTheme.themeSource = theme === 'light' || theme === 'dark' ? theme : 'system';
  }
  apply();
  service.settings.onChange(apply);
}
