import type { WarningKind } from '../../shared/warnings.ts';
import type { BusObserver } from './machine.ts';

/**
 * The step that is running has broken a rule. `deed` is called at once or never, and goes on from the instruction:
 * `wrote $01 to ROM at $1000`.
 */
export type HazardListener = (kind: WarningKind, deed: () => string) => void;

/** Asked as a handler returns. Names the interrupt, and what would acknowledge it, if that is still to be done. */
export type AcknowledgementCheck = () => string | undefined;

/** One machine's own rules: what its hardware does not forgive, though the emulator does. It changes nothing. */
export interface HazardDetector {
  /** Must hear the machine's bus. It can do without whatever `Machine.mute` silences. */
  readonly bus: Partial<BusObserver>;
  /** Call after each step that enters a handler. */
  interruptEntered(): AcknowledgementCheck;
  /** Whether the CPU makes no use of the byte that it is reading. */
  isReadDiscarded(): boolean;
  /** Call once a snapshot has been restored. */
  rewound(): void;
}
