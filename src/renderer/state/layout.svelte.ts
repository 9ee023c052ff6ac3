import type { Preferences } from './preferences.svelte.ts';

/** These places of the Tests view show one of several panels at a time. */
type TabbedPlace = 'main' | 'dock';

/** Holds which view and which tabs are in front. */
export class Layout {
  /** This is the id of a view in shell/views.ts. */
  view = $state('tests');
  private readonly preferences: Preferences;

  constructor(preferences: Preferences) {
    this.preferences = preferences;
  }

  /** Returns the tab among `ids` that the user chose, or else the first. */
  tab(place: TabbedPlace, ids: string[]): string {
    return this.preferences.oneOf(`tab.${place}`, ids) ?? ids[0];
  }

  showPanel(place: TabbedPlace, id: string): void {
    this.view = 'tests';
    this.preferences.set(`tab.${place}`, id);
  }
}
