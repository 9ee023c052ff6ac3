import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const FOLDER = join(import.meta.dirname, 'cases');

/**
 * In each file of cases/, `== title` is followed by source, and then by `=> bytes` in the form of `dump`.
 * The bytes are what wla-z80 and wlalink (b80016f3) make of that source after `MAP`; with `-d` for discard.txt.
 */
export const CASES = readdirSync(FOLDER).flatMap((file) =>
  [...readFileSync(join(FOLDER, file), 'utf8').matchAll(/^== (.*)\n([^]*?)\n=> (.*)$/gm)].map(
    ([, title, source, bytes]) => ({ group: basename(file, '.txt'), title, source, bytes }),
  ),
);

/** The files that the cases read. */
export const CASE_FILES = {
  'd.bin': Uint8Array.of(1, 2, 3, 4, 5, 6),
  'bg.bin': new Uint8Array(0x8000).fill(0xee).fill(0x55, 0, 8),
  't.tbl': '00=A\n01=B\n; a comment\nff02=AB\nfe=\\n\n',
  'ns.asm': '.define K 7\n.macro m\n.db 9\n.endm\nstart: .db 1\n@c: .dw start, @c\n m\n',
  'calls.asm': '.define x 15\n.macro inner args x\n.db x\n.endm\n.macro outer\nmade: inner 8\n.endm\n',
  'sub/a.asm': '.db 1\n.include "b.asm" relativedir\n',
  'sub/b.asm': '.db 2\n',
  'sub/e.bin': Uint8Array.of(7),
};
