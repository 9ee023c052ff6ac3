export const COLOURS_PER_BANK = 0x1000;
/** The last colour of the bank shows where nothing else does. */
export const BACKDROP = COLOURS_PER_BANK - 1;

/** Of the resistors on a channel's five bits, lowest first. In ohms, as are the loads. */
const LADDER = [3900, 2200, 1000, 470, 220];
const DARK_LOAD = 8200;
const SHADOW_LOAD = 150;

function conductance(bits: number): number {
  return LADDER.reduce((sum, ohms, bit) => sum + ((bits >> bit) & 1) / ohms, 0);
}

/** 0xRRGGBB of a colour word: the dark bit, the lowest bits of red, green and blue, then four bits of each. */
export function rgbOf(word: number, isShadowed = false): number {
  const total = conductance(0x1f) + (word >> 15) / DARK_LOAD + Number(isShadowed) / SHADOW_LOAD;
  let rgb = 0;
  for (let channel = 2; channel >= 0; channel--) {
    const bits = (((word >> (channel * 4)) & 0xf) << 1) | ((word >> (12 + channel)) & 1);
    rgb = (rgb << 8) | Math.round((255 * conductance(bits)) / total);
  }
  return rgb;
}
