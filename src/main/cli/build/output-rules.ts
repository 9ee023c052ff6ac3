import type { SystemId } from '../../../shared/systems.ts';
import type { Program } from '../../program/program.ts';
import { mameRomset, type Romset } from './mame-romset.ts';

/** These rules say which options of `zester build` apply to a system. */
interface OutputRules {
  /** Makes the files of `--romset`. It is null for a system whose ROM is one file. */
  romset: ((program: Program) => Romset) | null;
  /** This is the reason why `--trim` cannot be used, or null if it can. */
  whyNoTrim: string | null;
}

const SEGA: OutputRules = { romset: null, whyNoTrim: null };

export const OUTPUT_RULES: Record<SystemId, OutputRules> = {
  sms: SEGA,
  gg: SEGA,
  neogeo: { romset: mameRomset, whyNoTrim: 'A P ROM starts at address 0 and ends at its last byte.' },
};
