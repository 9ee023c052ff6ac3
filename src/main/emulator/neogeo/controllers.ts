/** The two joysticks. */

/** Each button has a bit, in the order of REG_P1CNT and then of REG_STATUS_B. */
const BUTTONS = ['up', 'down', 'left', 'right', 'a', 'b', 'c', 'd', 'start', 'select'];
/** Every machine accepts these names too. Here they are A to D. */
const NUMBERED = ['button1', 'button2', 'button3', 'button4'];
const PLAYERS = 2;
/** These bits of REG_STATUS_B say that there is no memory card, and that this is a home console. */
const BOARD_STATUS = 0x70;

function bitOf(button: string): number {
  const index = NUMBERED.includes(button)
    ? BUTTONS.indexOf('a') + NUMBERED.indexOf(button)
    : BUTTONS.indexOf(button);
  if (index < 0)
    throw new RangeError(`There is no button "${button}". The buttons are ${BUTTONS.join(', ')}.`);
  return 1 << index;
}

export class Controllers {
  /** A set bit is a held button; the registers invert it. */
  readonly held = new Uint16Array(PLAYERS);

  hold(player: number, buttons: readonly string[]): void {
    if (!(player in this.held))
      throw new RangeError(`There is no player ${player}. The players are 0 and 1.`);
    this.held[player] = buttons.reduce((bits, button) => bits | bitOf(button), 0);
  }

  readStick(player: number): number {
    return ~this.held[player] & 0xff;
  }

  readStatus(): number {
    return BOARD_STATUS | (~((this.held[0] >> 8) | ((this.held[1] >> 8) << 2)) & 0x0f);
  }
}
