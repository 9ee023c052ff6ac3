/**
 * Past 2^31 cycles V8 allocates the clock's every value, which would grow a thread's young generation to the limit.
 * V8 divides this size into three spaces.
 */
export const YOUNG_GENERATION_MEGABYTES = 24;

/** These options are for every worker that may run a long recording. */
export const SMALL_YOUNG_GENERATION = {
  resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MEGABYTES },
};
