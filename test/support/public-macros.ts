import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSource } from './suites.ts';

const LIBRARY = join(import.meta.dirname, '../../resources/lib/z80');
/** What the library's own macros are made of. */
const INTERNAL = /^zest\.((inline|data|request|host|vram|calls)\.|compare|findRegister$|budget\.check$)/;

export function z80Macros() {
  const files = readdirSync(LIBRARY, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.asm'),
  );
  const text = files.map((name) => readFileSync(join(LIBRARY, name), 'utf8')).join('\n');
  return [...text.matchAll(/^\.macro "(.+?)"/gm)]
    .map(([, name]) => name)
    .filter((name) => !INTERNAL.test(name));
}

/** All but those that the library's own macros are made of. */
export const m68kMacros = () =>
  buildSource(' include "zest.asm"').sourceMap.macroNames.filter((name) => !name.startsWith('zest.inline.'));
