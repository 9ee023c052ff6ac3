import { resolve } from 'node:path';
import { decodeSource } from '../../program/encoding.ts';
import { SourceError } from '../core/errors.ts';
import type { Workspace } from '../core/workspace.ts';

/** Lines that no Z80 source has. */
const SIGN_OF_68000 = /^[\w.]*:?[ \t]+(cpu[ \t]+680|supmode[ \t]|moveq\b|(move[am]?|dc)\.[bwl][ \t])/im;
/** WLA DX's directives start with a dot as a rule, and its suites append to a section. */
const AS_SUITE = /^[ \t]+include[ \t]+"?zest\.asm\b/im;
const SIGN_OF_WLA = /^[ \t]*\.(include|section|define)[ \t]|^[^;\n]*\bappendto[ \t]/im;

/** Whether the entry file is for the 68000: by the system asked for, else by its name or its text. */
export function isAsSource({ options, files }: Workspace): boolean {
  if (options.system) return options.system === 'neogeo';
  if (/\.68k$/i.test(options.entry)) return true;
  try {
    const text = decodeSource(files.read(resolve(options.entry))).bytes;
    return SIGN_OF_68000.test(text) || (AS_SUITE.test(text) && !SIGN_OF_WLA.test(text));
  } catch (error) {
    // Either dialect will say why it cannot be read.
    if (error instanceof SourceError) return false;
    throw error;
  }
}
