/** These bound a test, so that a script that never stops fails, and so that its recording can be stored and replayed. */
import { MAX_FRAMES } from '../../shared/profile.ts';

/** A test, or a checkpoint, may run its game for this many frames outside sweeps, which is ten minutes. */
export const MAX_TEST_FRAMES = MAX_FRAMES;
/** Each change of buttons, write, restore and stub's answer is an event, and each call is two. */
export const MAX_EVENTS = 250_000;
/** This is every combination of three bytes. It bounds the sweeps of one test together too. */
export const MAX_CASES = 2 ** 24;
/** The work of `interruptEverywhere` grows with the square of its cases. */
export const MAX_INTERRUPT_CASES = 10_000;
/** A recording keeps the first half and the last half of this many steps. */
export const MAX_STEPS = 2000;
export const MAX_STACK_ARGUMENTS = 64;
