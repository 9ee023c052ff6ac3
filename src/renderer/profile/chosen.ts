import type { CallRef, Profile } from '../../shared/profile.ts';

/** The row in focus. It goes by name, so that it lasts through a rerun. */
export interface Chosen {
  kind: 'routine' | 'macro';
  name: string;
}

export function worstCallOf({ routines, macros }: Profile, chosen: Chosen | undefined): CallRef | undefined {
  return (chosen?.kind === 'macro' ? macros : routines).find(({ name }) => name === chosen?.name)?.maxCall;
}
