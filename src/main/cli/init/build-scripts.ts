/** Reads hints out of a project's Makefile and build scripts. It never runs them. */
import { basename, dirname, resolve } from 'node:path';
import { decodeText } from '../../program/encoding.ts';
import { isFolder, readUserFile } from '../../program/files.ts';

const MAKEFILE = /^(GNU)?makefile$/i;
const SCRIPT = /\.(sh|bat|cmd|mk)$/i;
/** This matches an assignment of make, of a shell or of a batch file. */
const ASSIGNMENT = /^[ \t]*(?:@?set[ \t]+|export[ \t]+)?(\w+)[ \t]*[:?]?=[ \t]*(.*?)[ \t]*$/gim;
const VARIABLE = /\$\((\w+)\)|\$\{(\w+)\}|\$(\w+)|%(\w+)%/g;
/** Variables may refer to each other, even in a circle, and grow at every round. */
const MAX_EXPANSION_ROUNDS = 4;
const MAX_LINE_LENGTH = 2000;

/** This is one line of a script, with its variables filled in. */
export interface ScriptLine {
  folder: string;
  words: string[];
}

export interface AssemblerFlags {
  includeFolders: string[];
  defines: Record<string, string>;
}

export function isMakefile(path: string): boolean {
  return MAKEFILE.test(basename(path));
}

function linesOf(path: string): ScriptLine[] {
  const text = decodeText(readUserFile(path)).replace(/\r\n?/g, '\n').replaceAll('\\\n', ' ');
  const values = new Map([...text.matchAll(ASSIGNMENT)].map(([, name, value]) => [name, value]));
  const valueOf = (whole: string, ...names: (string | undefined)[]): string =>
    values.get(names.find(Boolean)!) ?? whole;
  return text
    .split('\n')
    .filter((line) => !/^\s*(#|::|@?rem\b)/i.test(line))
    .map((line) => {
      for (let round = 0; round < MAX_EXPANSION_ROUNDS; round++)
        line = line.slice(0, MAX_LINE_LENGTH).replace(VARIABLE, valueOf);
      const words = line.replaceAll('\\', '/').match(/"[^"]*"|[^\s"]+/g) ?? [];
      return { folder: dirname(path), words: words.map((word) => word.replaceAll('"', '')) };
    });
}

export function readBuildScripts(files: string[]): ScriptLine[] {
  return files.filter((path) => isMakefile(path) || SCRIPT.test(path)).flatMap(linesOf);
}

export function namesFile({ folder, words }: ScriptLine, path: string): boolean {
  return words.some((word) => resolve(folder, word) === resolve(path));
}

/** Returns the `-I` and `-D` of a line. AS spells the first `-i`. */
export function flagsOf({ folder, words }: ScriptLine): AssemblerFlags {
  const argumentsOf = (flag: RegExp): string[] =>
    words.flatMap((word, index) => (flag.test(word) ? [word.slice(2) || (words[index + 1] ?? '')] : []));
  const definitions = argumentsOf(/^-D/).flatMap((text) => {
    const [, name, value = ''] = /^([\w.]+)(?:=(.*))?$/.exec(text) ?? [];
    return name ? [[name, value] as const] : [];
  });
  return {
    includeFolders: argumentsOf(/^-[Ii]/)
      .map((path) => resolve(folder, path))
      .filter(isFolder),
    defines: Object.fromEntries(definitions),
  };
}

/** Game Gear source often has the Master System's header, so only the name of its ROM tells the console. */
export function buildsForGameGear(lines: ScriptLine[]): boolean {
  const names = (extension: RegExp): boolean =>
    lines.some(({ words }) => words.some((word) => extension.test(word)));
  return names(/.\.gg$/i) && !names(/.\.sms$/i);
}
