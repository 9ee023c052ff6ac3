import type { CodePlace } from '../../shared/debug.ts';
import type { SourceLocation } from '../../shared/diagnostics.ts';
import { hex, printable } from '../../shared/format.ts';

/** `score.asm:20`, without the folder. */
export function lineText({ file, line }: SourceLocation): string {
  return `${printable(file.split(/[\\/]/).at(-1)!)}:${line}`;
}

/** The line, or else the label, or else the address. */
export function placeText({ location, label, address }: CodePlace, addressBits = 16): string {
  if (location) return lineText(location);
  return label ? printable(label) : hex(address, addressBits);
}
