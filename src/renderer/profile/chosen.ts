import type { Profile, ProfileRow } from '../../shared/profile.ts';
import type { Colouring } from './colours.ts';

/** The row in focus. It goes by name, so that it lasts through a rerun. */
export interface Chosen {
  kind: 'routine' | 'macro';
  name: string;
}

/** What the Profile view gives each of its parts. */
export interface PanelProps {
  profile: Profile;
  colourOf: Colouring;
  chosen?: Chosen;
  onchoose(chosen: Chosen): void;
}

export function isChosen(
  { kind, name }: { kind: string; name: string },
  chosen: Chosen | undefined,
): boolean {
  return kind === chosen?.kind && name === chosen.name;
}

export function rowOf({ routines, macros }: Profile, chosen: Chosen | undefined): ProfileRow | undefined {
  return (chosen?.kind === 'macro' ? macros : routines).find(({ name }) => name === chosen?.name);
}
