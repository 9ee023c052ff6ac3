/** An interrupt shadow is the effect that an instruction has on an interrupt that comes right after it. */
export const InterruptShadow = {
  none: 0,
  /** After `ei`, a maskable interrupt waits for one more instruction. */
  afterEi: 1,
  /** After a prefix on its own, no interrupt is taken, not even an NMI. */
  afterPrefix: 2,
  /** After `ld a,i` or `ld a,r`, a maskable interrupt clears the P/V flag that has just been copied from IFF2. */
  afterIffRead: 3,
} as const;
export type InterruptShadow = (typeof InterruptShadow)[keyof typeof InterruptShadow];
