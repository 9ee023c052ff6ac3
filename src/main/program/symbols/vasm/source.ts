/** Recognises 68000 source that is written for vasm, which Zester does not assemble. */
import { basename, extname } from 'node:path';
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
  const name = basename(path);
  const stem = basename(path, extname(path));
  const quote = (file: string): string => (/^[\w.+-]+$/.test(file) ? file : `"${file}"`);
  const command = `vasmm68k_mot -Fbin -m68000 -L ${quote(`${stem}.lst`)} -o ${quote(`${stem}.bin`)} ${quote(name)}`;
  throw new UserError(
    `${path} is source for vasm: it uses ${sign.directive ?? sign.escape}. Zester assembles only WLA DX and AS, but it runs what vasm ` +
      'builds, with the names and lines of its listing. Write this zester.json beside it, and give Zester that file: ' +
      `{ "build": { "command": ${JSON.stringify(command)}, "rom": ${JSON.stringify(`${stem}.bin`)} } }`,
  );
}
