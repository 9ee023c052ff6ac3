import { resolve } from 'node:path';
import { decodeSource } from '../core/encoding.ts';
import { SourceError } from '../core/errors.ts';
import type { Workspace } from '../core/workspace.ts';

/** Lines that no Z80 source has. */
const SIGN_OF_68000 = /^[\w.]*:?[ \t]+(cpu[ \t]+680|supmode[ \t]|moveq\b|(move[am]?|dc)\.[bwl][ \t])/im;

/** Whether the entry file is for the 68000: by the system asked for, else by its name or its text. */
export function isAsSource({ options, files }: Workspace): boolean {
  if (options.system) return options.system === 'neogeo';
  if (/\.68k$/i.test(options.entry)) return true;
  try {
    return SIGN_OF_68000.test(decodeSource(files.read(resolve(options.entry))).bytes);
  } catch (error) {
    // Either dialect will say why it cannot be read.
    if (error instanceof SourceError) return false;
    throw error;
  }
}
