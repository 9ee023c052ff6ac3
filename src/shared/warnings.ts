/** The rules of the hardware that a run checks, by the names that flags, zester.json and reports use. */
export const WARNING_TITLES = {
  'unwritten-ram': 'Read of RAM never written',
  'rom-write': 'Write to ROM',
  'bank-under-pc': 'Bank switched under the PC',
  'interrupt-clobber': 'Interrupt handler changed a register',
  'interrupt-unacknowledged': 'Interrupt never acknowledged',
  'vdp-too-fast': 'VDP data written too fast',
  'vdp-command-split': 'Interrupt inside a VDP command',
  'vram-too-fast': 'VRAM accessed too fast',
} as const;

export type WarningKind = keyof typeof WARNING_TITLES;

export const WARNING_KINDS = Object.keys(WARNING_TITLES) as WarningKind[];

/** A warning's message without the backticks that quote its instruction. */
export function plainWarning(message: string): string {
  return message.replaceAll('`', '');
}
