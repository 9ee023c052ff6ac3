/** How an instruction affects an interrupt that comes right after it. */
export const Aftermath = {
  none: 0,
  /** `ei`: a maskable interrupt waits for one more instruction. */
  enabledInterrupts: 1,
  /** A prefix on its own: no interrupt is taken. */
  prefix: 2,
  /** `ld a,i` or `ld a,r`: a maskable interrupt clears the P/V flag that it has just set. */
  copiedIff: 3,
} as const;
export type Aftermath = (typeof Aftermath)[keyof typeof Aftermath];
