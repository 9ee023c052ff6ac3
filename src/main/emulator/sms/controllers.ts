/** The two control pads, the Pause and Start buttons, and the pins that port $3F drives. */

/** Each button is a bit of a pad's state, in the order of the first controller port. */
const PAD_BUTTONS = ['up', 'down', 'left', 'right', 'button1', 'button2'];
/** `pause` and `start` name one button on the console itself: Pause on a Master System, and Start on a Game Gear. */
const CONSOLE_BUTTONS = ['pause', 'start'];
const RESET_BUTTON = 'reset';
const PLAYERS = 2;

const CONSOLE_BIT = 0x40;
const RESET_BIT = 0x80;

/** These bits of the I/O control port make a pin an input. The bit four places higher is its level as an output. */
const A_TR = 0x01;
const A_TH = 0x02;
const B_TR = 0x04;
const B_TH = 0x08;

function bitOf(button: string): number {
  if (CONSOLE_BUTTONS.includes(button)) return CONSOLE_BIT;
  if (button === RESET_BUTTON) return RESET_BIT;
  if (PAD_BUTTONS.includes(button)) return 1 << PAD_BUTTONS.indexOf(button);
  const known = [...PAD_BUTTONS, ...CONSOLE_BUTTONS, RESET_BUTTON].join(', ');
  throw new RangeError(`There is no button "${button}". The buttons are ${known}.`);
}

export class Controllers {
  /** A set bit is a held button; the ports invert it. */
  private readonly held = new Uint8Array(PLAYERS);
  private control = 0xff;

  hold(player: number, buttons: readonly string[]): void {
    if (!(player in this.held))
      throw new RangeError(`There is no player ${player}. The players are 0 and 1.`);
    this.held[player] = buttons.reduce((bits, button) => bits | bitOf(button), 0);
  }

  releaseAll(): void {
    this.held.fill(0);
  }

  get isConsoleButtonHeld(): boolean {
    return ((this.held[0] | this.held[1]) & CONSOLE_BIT) !== 0;
  }

  /** Reads port $DC. */
  readFirst(): number {
    const low = (this.held[0] & 0x3f) | (this.held[1] << 6) | (this.lowPins & A_TR ? 0x20 : 0);
    return ~low & 0xff;
  }

  /** Reads port $DD. The TH pins read back what is driven, as on consoles sold outside Japan. */
  readSecond(): number {
    const { lowPins } = this;
    const pins = (lowPins & B_TR ? 0x08 : 0) | (lowPins & A_TH ? 0x40 : 0) | (lowPins & B_TH ? 0x80 : 0);
    const reset = (this.held[0] | this.held[1]) & RESET_BIT ? 0x10 : 0;
    return ~(((this.held[1] >> 2) & 0x0f) | reset | pins) & 0xff;
  }

  /** Writes port $3F. Returns whether a TH pin rose, which latches the H counter. */
  writeControl(value: number): boolean {
    const wereLow = this.lowPins;
    this.control = value;
    return (wereLow & ~this.lowPins & (A_TH | B_TH)) !== 0;
  }

  save(): Uint8Array {
    return Uint8Array.of(this.control, ...this.held);
  }

  restore(state: Uint8Array): void {
    this.control = state[0];
    this.restoreButtons(state);
  }

  restoreButtons(state: Uint8Array): void {
    for (let player = 0; player < PLAYERS; player++) this.held[player] = state[1 + player];
  }

  /** Returns the pins that are outputs and are driven low. */
  private get lowPins(): number {
    return ~(this.control | (this.control >> 4)) & 0x0f;
  }
}
