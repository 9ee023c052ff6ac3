/** `--strict` always counts these rules. A rule added here would fail suites that pass today, so the list is closed. */
const STRICT_RULES = {
  'unwritten-ram': 'Read of RAM never written',
  'rom-write': 'Write to ROM',
  'bank-under-pc': 'Bank switched under the PC',
  'interrupt-clobber': 'Interrupt handler changed a register',
  'interrupt-unacknowledged': 'Interrupt never acknowledged',
  'vdp-too-fast': 'VDP data written too fast',
  'vdp-command-split': 'Interrupt inside a VDP command',
  'vram-too-fast': 'VRAM accessed too fast',
} as const;

/** `--strict` counts these rules only where zester.json names them. */
const OPT_IN_RULES = {
  'gg-vdp-too-fast': 'VDP data written too fast for a Game Gear',
  'vdp-read-too-fast': 'VDP data read too fast',
  'vdp-command-unfinished': 'VDP data after half a command',
  'vdp-address-clobber': 'Interrupt handler moved the VDP address',
  restart: 'Program restarted itself',
  'ram-overlap': 'RAM sections overlap',
  'not-emulated': 'Hardware that Zester does not emulate',
} as const;

/** The rules of the hardware that a run checks, by the names that flags, zester.json and reports use. */
export const WARNING_TITLES = { ...STRICT_RULES, ...OPT_IN_RULES };

export type WarningKind = keyof typeof WARNING_TITLES;

export const WARNING_KINDS = Object.keys(WARNING_TITLES) as WarningKind[];

/** These are the settings of a run that decide whether its warnings fail it. */
export interface Strictness {
  strict?: boolean;
  /** These are the opt-in rules that zester.json names. */
  strictWarnings?: WarningKind[];
}

/** Whether a warning fails a run that has these settings. Without `strict`, none does. */
export function countsForStrict(
  { kind }: { kind: WarningKind },
  { strict = false, strictWarnings = [] }: Strictness,
): boolean {
  return strict && (kind in STRICT_RULES || strictWarnings.includes(kind));
}

/** A warning's message without the backticks that quote its instruction. */
export function plainWarning(message: string): string {
  return message.replaceAll('`', '');
}
