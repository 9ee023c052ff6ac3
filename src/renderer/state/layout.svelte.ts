import type { Preferences } from './preferences.svelte.ts';

/** The places of the Tests view that show one of several panels at a time. */
type TabbedPlace = 'main' | 'dock';

/** Which view and which tabs are in front. */
export class Layout {
  /** The id of a view in shell/views.ts. */
  view = $state('tests');
  private readonly preferences: Preferences;

  constructor(preferences: Preferences) {
    this.preferences = preferences;
  }

  /** The chosen one of `ids`, or else the first. */
  tab(place: TabbedPlace, ids: string[]): string {
    return this.preferences.oneOf(`tab.${place}`, ids) ?? ids[0];
  }

  showPanel(place: TabbedPlace, id: string): void {
    this.view = 'tests';
    this.preferences.set(`tab.${place}`, id);
  }
}
