import { MediaQuery } from 'svelte/reactivity';
import type { Preferences } from './preferences.svelte.ts';

export const THEME_CHOICES = ['system', 'light', 'dark'] as const;
type ThemeChoice = (typeof THEME_CHOICES)[number];

export class Theme {
  private readonly preferences: Preferences;
  private readonly darkQuery = new MediaQuery('prefers-color-scheme: dark');
  /**
   * This is cached, because Chromium drops the query's change event if the query is read first, as a repaint would do.
   */
  private readonly systemIsDark = $derived(this.darkQuery.current);

  constructor(preferences: Preferences) {
    this.preferences = preferences;
  }

  get choice(): ThemeChoice {
    return this.preferences.oneOf('theme', THEME_CHOICES) ?? 'system';
  }

  set choice(choice: ThemeChoice) {
    this.preferences.set('theme', choice);
  }

  get shown(): 'light' | 'dark' {
    if (this.choice !== 'system') return this.choice;
    return this.systemIsDark ? 'dark' : 'light';
  }

  /** Returns a design token's value, for a canvas. An effect that calls this runs again on a change of theme. */
  token(name: `--${string}`): string {
    void this.shown;
    return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
  }
}
