import type { VideoInspection } from '../../../shared/graphics.ts';

const LATCH = 0x80;
const NOISE = 6;
const SILENT = 15;

/** The SN76489's registers as the program has written them. It makes no sound. */
export class Psg {
  /** Each of the four channels has a tone register and then an attenuation register. */
  private readonly registers = Uint16Array.of(0, SILENT, 0, SILENT, 0, SILENT, 0, SILENT);
  private latched = 0;

  write(value: number): void {
    if (value & LATCH) this.latched = (value >> 4) & 7;
    const { latched, registers } = this;
    if (latched & 1) registers[latched] = value & 0x0f;
    else if (latched === NOISE) registers[latched] = value & 0x07;
    else if (value & LATCH) registers[latched] = (registers[latched] & 0x3f0) | (value & 0x0f);
    else registers[latched] = ((value & 0x3f) << 4) | (registers[latched] & 0x0f);
  }

  inspect(): VideoInspection['registers'] {
    return [0, 1, 2, 3].map((channel) => {
      const value = this.registers[channel * 2];
      const attenuation = this.registers[channel * 2 + 1];
      const sound = channel * 2 === NOISE ? `${value & 4 ? 'white' : 'periodic'} noise` : 'tone period';
      const volume = attenuation === SILENT ? 'silent' : `attenuation ${attenuation}`;
      return { name: `PSG ${channel}`, value, meaning: `${sound}, ${volume}` };
    });
  }

  save(): Uint16Array {
    return Uint16Array.of(this.latched, ...this.registers);
  }

  restore(state: Uint16Array): void {
    this.latched = state[0];
    this.registers.set(state.subarray(1));
  }
}
