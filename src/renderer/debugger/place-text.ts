import type { CodePlace } from '../../shared/debug.ts';
import type { SourceLocation } from '../../shared/diagnostics.ts';
import { hex, printable } from '../../shared/format.ts';

/** Formats a location without its folder, as in `score.asm:20`. */
export function lineText({ file, line }: SourceLocation): string {
  return `${printable(file.split(/[\\/]/).at(-1)!)}:${line}`;
}

/** Names a place by its line, or else by its label, or else by its address. */
export function placeText({ location, label, address }: CodePlace, addressBits = 16): string {
  if (location) return lineText(location);
  return label ? printable(label) : hex(address, addressBits);
}
