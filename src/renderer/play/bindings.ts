import type { SystemId } from '../../shared/systems.ts';

/** A console's button, and what holds it. */
export interface Binding {
  /** This is the button's name in an input file. */
  button: string;
  title: string;
  /** This is a `KeyboardEvent.code`, which names a place on the keyboard whatever its layout. */
  code: string;
  /** This is the button's index in the Gamepad API's standard mapping. */
  gamepadButton: number;
  /** The left stick holds a direction too. */
  stick?: { axis: number; sign: 1 | -1 };
}

const DIRECTIONS: Binding[] = [
  { button: 'up', title: 'Up', code: 'ArrowUp', gamepadButton: 12, stick: { axis: 1, sign: -1 } },
  { button: 'down', title: 'Down', code: 'ArrowDown', gamepadButton: 13, stick: { axis: 1, sign: 1 } },
  { button: 'left', title: 'Left', code: 'ArrowLeft', gamepadButton: 14, stick: { axis: 0, sign: -1 } },
  { button: 'right', title: 'Right', code: 'ArrowRight', gamepadButton: 15, stick: { axis: 0, sign: 1 } },
];
const SEGA_PAD: Binding[] = [
  ...DIRECTIONS,
  { button: 'button1', title: 'Button 1', code: 'KeyZ', gamepadButton: 0 },
  { button: 'button2', title: 'Button 2', code: 'KeyX', gamepadButton: 1 },
];
const START: Binding = { button: 'start', title: 'Start', code: 'Enter', gamepadButton: 9 };

export const BINDINGS: Record<SystemId, Binding[]> = {
  sms: [...SEGA_PAD, { ...START, button: 'pause', title: 'Pause' }],
  gg: [...SEGA_PAD, START],
  neogeo: [
    ...DIRECTIONS,
    { button: 'a', title: 'A', code: 'KeyZ', gamepadButton: 0 },
    { button: 'b', title: 'B', code: 'KeyX', gamepadButton: 1 },
    { button: 'c', title: 'C', code: 'KeyC', gamepadButton: 2 },
    { button: 'd', title: 'D', code: 'KeyV', gamepadButton: 3 },
    START,
    { button: 'select', title: 'Select', code: 'Backspace', gamepadButton: 8 },
  ],
};
