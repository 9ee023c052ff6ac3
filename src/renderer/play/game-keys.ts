import { BINDINGS } from './bindings.ts';
import type { Player } from './player.svelte.ts';

/** The element with this id takes the game's keys while it has the focus. */
export const SCREEN_ID = 'game-screen';

/**
 * Whether a key that goes down holds a button of the game. The window's commands leave such a key alone, since on
 * another keyboard layout it may type one of their characters.
 */
export function isGameKey({ game }: Player, event: KeyboardEvent): boolean {
  if (!game || event.ctrlKey || event.metaKey || event.altKey) return false;
  return (
    (event.target as Element).id === SCREEN_ID &&
    BINDINGS[game.system].some(({ code }) => code === event.code)
  );
}
