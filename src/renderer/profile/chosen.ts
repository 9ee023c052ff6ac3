import type { CallRef, Profile } from '../../shared/profile.ts';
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

export function worstCallOf({ routines, macros }: Profile, chosen: Chosen | undefined): CallRef | undefined {
  return (chosen?.kind === 'macro' ? macros : routines).find(({ name }) => name === chosen?.name)?.maxCall;
}
