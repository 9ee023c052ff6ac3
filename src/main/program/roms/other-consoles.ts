/** Knows the ROMs of consoles that Zester lacks, so that they are refused and not taken for source or for ours. */
import { isUtf8 } from 'node:buffer';
import { UserError } from '../../../shared/diagnostics.ts';
import { extensionOf } from '../input-files.ts';
import type { NamedBytes } from '../zip.ts';

interface OtherConsole {
  name: string;
  extensions: string[];
  /** Its ROMs have one of these texts at that offset, whatever their files are called. */
  signature?: { offset: number; texts: string[] };
}

const OTHER_CONSOLES: OtherConsole[] = [
  { name: 'SG-1000', extensions: ['.sg'] },
  { name: 'SC-3000', extensions: ['.sc', '.sf7'] },
  {
    name: 'Mega Drive',
    extensions: ['.md', '.gen', '.smd'],
    signature: { offset: 0x100, texts: ['SEGA MEGA DRIVE', 'SEGA GENESIS'] },
  },
  { name: '32X', extensions: ['.32x'] },
  { name: 'ColecoVision', extensions: ['.col'] },
  { name: 'MSX', extensions: ['.mx1', '.mx2'] },
  { name: 'NES', extensions: ['.nes'], signature: { offset: 0, texts: ['NES\x1a'] } },
  { name: 'Super NES', extensions: ['.sfc', '.smc'] },
  { name: 'Game Boy', extensions: ['.gb', '.gbc'] },
  { name: 'Game Boy Advance', extensions: ['.gba'] },
  { name: 'PC Engine', extensions: ['.pce'] },
  { name: 'Neo Geo Pocket', extensions: ['.ngp', '.ngc'] },
  { name: 'WonderSwan', extensions: ['.ws', '.wsc'] },
];

export function hasOtherConsoleExtension(name: string): boolean {
  return OTHER_CONSOLES.some(({ extensions }) => extensions.includes(extensionOf(name)));
}

function isText(bytes: Uint8Array): boolean {
  return bytes.length > 0 && !bytes.includes(0) && isUtf8(bytes);
}

function isRomOf({ extensions, signature }: OtherConsole, { name, bytes }: NamedBytes): boolean {
  // A source may have any name, and `.md` is Markdown too.
  if (extensions.includes(extensionOf(name))) return !isText(bytes);
  if (!signature) return false;
  const { offset, texts } = signature;
  return texts.some((text) => String.fromCharCode(...bytes.subarray(offset, offset + text.length)) === text);
}

/** Throws a `UserError` that names the console, if the file is a ROM of one that Zester lacks. */
export function refuseOtherConsole(file: NamedBytes, shownName = file.name): void {
  const other = OTHER_CONSOLES.find((each) => isRomOf(each, file));
  if (!other) return;
  throw new UserError(
    `${shownName} is a ROM for the ${other.name}, which Zester does not emulate. ` +
      'It runs Master System, Game Gear and Neo Geo programs.',
  );
}
