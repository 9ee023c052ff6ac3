/** Recognises 68000 source that is written for vasm, which Zester does not assemble. */
import { basename, dirname, extname, join } from 'node:path';
import { UserError } from '../../../../shared/diagnostics.ts';
import { decodeText } from '../../encoding.ts';
import { isFile, readUserFile } from '../../files.ts';

/** vasm has these directives and escapes, and AS does not. */
const VASM_SIGN =
  /^\S*[ \t]+(?<directive>ifd|ifnd|rsset|rsreset|rs\.[bwl]|cnop|xdef|xref|incbin|incdir|equr)(?=\s|$)|^[^;*"'\n]*(?<escape>\\[@1-9])/im;
const M68K_INSTRUCTION = /^\S*[ \t]+(move[amq]?\.[bwl]|moveq|lea|dbra|dc\.[bwl])\s/im;
/** A source with one of these is meant for AS, or for the test library, and has only made a slip. */
const AS_SIGN = /^\S*[ \t]+(cpu\s+680|supmode\s|binclude\s|padding\s|include\s+"?\S*zest\.asm)/im;
const SOURCE_EXTENSION = /^\.(asm|s|i|inc|68k|x68)$/i;
const P_ROM_NAME = /(?<![\w./$(){}-])[\w./-]+\.p1\b/;

/** A Makefile knows the flags and the further steps that the source needs, so it is preferred to a new command. */
function adviceFor(path: string): string {
  const stem = basename(path, extname(path));
  const quote = (file: string): string => (/^[\w.+-]+$/.test(file) ? file : `"${file}"`);
  const listing = `-L ${quote(`${stem}.lst`)}`;
  const makefilePath = join(dirname(path), 'Makefile');
  const makefile = isFile(makefilePath) ? decodeText(readUserFile(makefilePath)) : '';
  const madeRom = /vasm/i.test(makefile) ? P_ROM_NAME.exec(makefile)?.[0] : undefined;
  const rom = madeRom ?? `${stem}.bin`;
  const command = madeRom
    ? 'make'
    : `vasmm68k_mot -Fbin -m68000 ${listing} -o ${quote(rom)} ${quote(basename(path))}`;
  const flagAdvice =
    madeRom && !/\s-L\s/.test(makefile) ? `Add ${listing} to vasm's flags in the Makefile. ` : '';
  return (
    `${flagAdvice}Write this zester.json beside it, and give Zester that file: ` +
    `{ "build": { "command": ${JSON.stringify(command)}, "rom": ${JSON.stringify(rom)} } }`
  );
}

/**
 * Throws a `UserError` if a source that did not assemble is vasm's. `includes` are the other files that were
 * read for it.
 */
export function refuseVasmSource(path: string, includes: string[]): void {
  const paths = [path, ...includes.filter((each) => SOURCE_EXTENSION.test(extname(each)))];
  const text = paths
    .filter(isFile)
    .map((each) => decodeText(readUserFile(each)))
    .join('\n');
  const sign = VASM_SIGN.exec(text)?.groups;
  if (!sign || !M68K_INSTRUCTION.test(text) || AS_SIGN.test(text)) return;
  throw new UserError(
    `${path} is source for vasm: it uses ${sign.directive ?? sign.escape}. Zester assembles only WLA DX and AS, but it runs what vasm ` +
      `builds, with the names and lines of its listing. ${adviceFor(path)}`,
  );
}
