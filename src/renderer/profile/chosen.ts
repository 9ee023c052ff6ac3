import type { Profile, ProfileRow } from '../../shared/profile.ts';
import type { Colouring } from './colours.ts';

/** Identifies the selected row by name, so that the selection survives a rerun. */
export interface Chosen {
  kind: 'routine' | 'macro';
  name: string;
}

/** The Profile view passes these properties to each of its panels. */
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
