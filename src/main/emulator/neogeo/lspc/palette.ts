export const COLOURS_PER_BANK = 0x1000;
/** The last colour of the bank shows where nothing else does. */
export const BACKDROP = COLOURS_PER_BANK - 1;

/** These are the resistors on a channel's five bits, lowest bit first. They and the loads are in ohms. */
const LADDER = [3900, 2200, 1000, 470, 220];
const DARK_LOAD = 8200;
const SHADOW_LOAD = 150;

function conductance(bits: number): number {
  return LADDER.reduce((sum, ohms, bit) => sum + ((bits >> bit) & 1) / ohms, 0);
}

/** These are a channel's 32 levels, four times over: plain, dark, in shadow, and both. */
const LEVELS = Uint8Array.from({ length: 4 * 32 }, (_, index) => {
  const total = conductance(0x1f) + ((index >> 5) & 1) / DARK_LOAD + (index >> 6) / SHADOW_LOAD;
  return Math.round((255 * conductance(index & 0x1f)) / total);
});

/**
 * Converts a colour word to 0xRRGGBB. From the top, the word has the dark bit, the lowest bits of red, green and blue,
 * and then four more bits of each.
 */
export function rgbOf(word: number, isShadowed = false): number {
  const firstLevel = (word >> 15) * 32 + (isShadowed ? 64 : 0);
  let rgb = 0;
  for (let channel = 2; channel >= 0; channel--) {
    const bits = (((word >> (channel * 4)) & 0xf) << 1) | ((word >> (12 + channel)) & 1);
    rgb = (rgb << 8) | LEVELS[firstLevel + bits];
  }
  return rgb;
}
