/** What the open dialogs offer. A file of another name can still be opened, as source. */
export const OPENABLE_EXTENSIONS = [
  '.asm',
  '.s',
  '.z80',
  '.68k',
  '.sms',
  '.gg',
  '.bin',
  '.rom',
  '.p1',
  '.zip',
];
