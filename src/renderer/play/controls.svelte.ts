import { SvelteSet } from 'svelte/reactivity';
import type { Binding } from './bindings.ts';

/** A stick holds a direction once it is pushed this far, out of 1. */
const STICK_THRESHOLD = 0.5;
const PLAYERS = 2;

function isHeldOn({ buttons, axes }: Gamepad, { gamepadButton, stick }: Binding): boolean {
  const push = stick ? (axes.at(stick.axis) ?? 0) * stick.sign : 0;
  return push > STICK_THRESHOLD || (buttons.at(gamepadButton)?.pressed ?? false);
}

/** Reads the players' buttons. The keyboard and the first gamepad are player 1, and the second gamepad is player 2. */
export class Controls {
  /** These are the codes of the keys that are down. */
  readonly keys = new SvelteSet<string>();
  /** A key that goes down and up between two frames still counts for one. */
  private taps: string[] = [];

  press(code: string): void {
    this.keys.add(code);
    this.taps.push(code);
  }

  release(code: string): void {
    this.keys.delete(code);
  }

  releaseAll(): void {
    this.keys.clear();
    this.forgetTaps();
  }

  forgetTaps(): void {
    this.taps = [];
  }

  /** Returns the buttons that each player holds. */
  read(bindings: Binding[]): string[][] {
    const gamepads = navigator.getGamepads().filter((gamepad) => gamepad !== null);
    const isKeyHeld = ({ code }: Binding): boolean => this.keys.has(code) || this.taps.includes(code);
    return Array.from({ length: PLAYERS }, (_, player) => {
      const gamepad = gamepads.at(player);
      return bindings
        .filter((binding) => (player === 0 && isKeyHeld(binding)) || (gamepad && isHeldOn(gamepad, binding)))
        .map(({ button }) => button);
    });
  }
}
