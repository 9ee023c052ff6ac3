import type { WarningKind } from '../../shared/warnings.ts';
import type { BusObserver } from './machine.ts';

/**
 * A listener is called when the step that is running has broken a rule. It calls `describe` at once or never. The
 * description continues a sentence whose subject is the instruction: `wrote $01 to ROM at $1000`.
 */
export type HazardListener = (kind: WarningKind, describe: () => string) => void;

/**
 * This must be called as a handler returns to the code that it interrupted. If the interrupt has not been acknowledged, it names the interrupt and what
 * would acknowledge it.
 */
export type AcknowledgementCheck = () => string | undefined;

/**
 * A detector checks one machine's own rules: the things that fail on its hardware, though they work in the emulator. It
 * never changes the machine's state.
 */
export interface HazardDetector {
  /** The caller must attach this to the machine's bus. It does not need the accesses that `Machine.mute` silences. */
  readonly bus: Partial<BusObserver>;
  /** These are the addresses in work RAM where a console's BIOS, which Zester does not run, leaves a value for games. */
  readonly biosVariables?: readonly number[];
  /** Call this after each step that enters an interrupt handler. */
  interruptEntered(): AcknowledgementCheck;
  /** Returns whether the read in progress is a dummy read, whose byte the CPU does not use. */
  isReadDiscarded(): boolean;
  /** Call this after a snapshot has been restored. */
  rewound(): void;
}
