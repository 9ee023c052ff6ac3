import { basename, dirname, extname, resolve } from 'node:path';
import { displayText } from '../../program/encoding.ts';
import { isFile } from '../../program/files.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import { FatalError, SourceError } from '../core/errors.ts';
import { didYouMean } from '../core/suggest.ts';
import type { Workspace } from '../core/workspace.ts';
import { readSectionOptions } from './directives/section-options.ts';
import { optionNumber } from './expressions/numbers.ts';
import { Parser } from './expressions/parser.ts';
import type { ObjectSource } from './object-file.ts';
import { RAM_SECTION_TYPES, ROM_SECTION_TYPES } from './state/sections.ts';
import type { Unit } from './state/unit.ts';
import { Arguments } from './statements/arguments.ts';

interface LinkPlan {
  objects: ObjectSource[];
  /** Applies the link file's other groups, once the objects are assembled. */
  applyGroups(unit: Unit): void;
}

interface Entry {
  group: string;
  text: string;
  frame: number;
}

const GROUPS =
  'objects libraries header footer definitions ramsections sections sectionwriteorder ramsectionwriteorder';
const SOURCE_EXTENSIONS = ['.asm', '.s', '.z80', '.sms.asm', '.wla', '.inc', '.ASM', '.S'];
const OBJECT_EXTENSION = /^\.(o|obj|lib|l)$/i;
const FIRST_GROUP = /^(?:\s|;.*\n)*\[\w+\]/;
/** A section's name is the string that belongs to no option. */
const OPTION_OR_NAME = /\b(?:appendto|after|slot)\s+"[^"]*"|("[^"]*")/gi;
const LAST_WORD = /("[^"]*"|\S+)$/;

/** Reads the entry file as a link file. Any other entry file is the program's only object. */
export function readLinkFile(workspace: Workspace, path: string): LinkPlan {
  const { bytes, index } = workspace.files.load(path, -1);
  if (!FIRST_GROUP.test(bytes)) {
    const objects = (workspace.options.objects ?? [path]).map((object) => ({ path: object }));
    return { objects, applyGroups: () => undefined };
  }

  const entries: Entry[] = [];
  let group = '';
  bytes.split('\n').forEach((line, number) => {
    const text = line.replace(/;.*/, '').trim();
    if (text === '') return;
    const frame = workspace.frames.add(index, number + 1, NO_FRAME, -1);
    if (text[0] !== '[') return void entries.push({ group, text, frame });
    group = text.slice(1, -1).toLowerCase();
    if (GROUPS.split(' ').includes(group)) return;
    throw new FatalError(`Unknown group ${text}.${didYouMean(group, GROUPS.split(' '))}`, frame);
  });

  const folder = dirname(path);
  const objects: ObjectSource[] = [
    ...entries
      .filter((entry) => entry.group === 'objects')
      .map((entry) => ({ path: sourceOf(folder, entry.text, entry) })),
    ...entries.filter((entry) => entry.group === 'libraries').map((entry) => library(folder, entry)),
  ];
  if (objects.length === 0) throw new FatalError('The link file lists no [objects].');
  return {
    objects,
    applyGroups: (unit) =>
      entries.forEach((entry) => onLine(unit, entry, () => applyGroups(unit, folder, entry))),
  };
}

function onLine(unit: Unit, { frame }: Entry, read: () => void): void {
  unit.setFrame(frame);
  try {
    read();
  } catch (error) {
    unit.build.workspace.diagnostics.recover(error, frame);
  }
}

const unquoted = (text: string): string => text.replace(/^"(.*)"$/, '$1');
const pathIn = (folder: string, text: string): string =>
  resolve(folder, displayText(unquoted(text)).replaceAll('\\', '/'));

/** Zester reads no object files: `main.o` stands for the source file of the same name. */
function sourceOf(folder: string, text: string, { frame }: Entry): string {
  const path = pathIn(folder, text);
  if (!OBJECT_EXTENSION.test(extname(path)) && isFile(path)) return path;
  const stem = basename(path, extname(path));
  const found = [dirname(path), folder, resolve(folder, 'src')]
    .flatMap((place) => [...SOURCE_EXTENSIONS, ''].map((extension) => resolve(place, stem + extension)))
    .find(isFile);
  if (found) return found;
  throw new FatalError(
    `Cannot find the source of ${text}, such as ${stem}.asm or ${stem}.s. Name it here instead.`,
    frame,
  );
}

function library(folder: string, entry: Entry): ObjectSource {
  const placeLibrary = (unit: Unit): void =>
    onLine(unit, entry, () => {
      const args = new Arguments(unit, new Parser(unit.names, entry.text.replace(LAST_WORD, '')));
      do {
        const word = args.requireKeyword('bank', 'slot', 'base');
        const value = word === 'slot' ? args.slot() : args.integer();
        unit[word] = word === 'bank' ? unit.build.memory.checkBank(value) : value;
      } while (args.hasMore());
    });
  return { path: sourceOf(folder, LAST_WORD.exec(entry.text)![0], entry), placeLibrary };
}

function applyGroups(unit: Unit, folder: string, { group, text }: Entry): void {
  const { build } = unit;
  const args = new Arguments(unit, new Parser(unit.names, text));
  if (group === 'header' || group === 'footer')
    build[group] = build.workspace.files.read(pathIn(folder, text));
  else if (group === 'definitions')
    build.exports.set(args.name(), optionNumber(args.cursor.rest()) ?? args.integer());
  else if (group === 'sectionwriteorder') build.romOrder.push(args.requireKeyword(...ROM_SECTION_TYPES));
  else if (group === 'ramsectionwriteorder') build.ramOrder.push(args.requireKeyword(...RAM_SECTION_TYPES));
  else if (group === 'sections' || group === 'ramsections') {
    const subject =
      [...text.matchAll(OPTION_OR_NAME)].find((match) => match[1] !== undefined) ?? LAST_WORD.exec(text)!;
    const name = unquoted(subject[1]);
    const options = text.slice(0, subject.index) + text.slice(subject.index + subject[0].length);
    const candidates = build.sections.filter(
      ({ isRam, type }) => type !== 'absolute' && isRam === (group === 'ramsections'),
    );
    const section = candidates.find((candidate) => candidate.name === name);
    if (!section) {
      throw new SourceError(
        `Unknown section "${name}".${didYouMean(
          name,
          candidates.map((other) => other.name),
        )}`,
      );
    }
    section.org = 0;
    if (section.type === 'free' && /\borga?\b/i.test(options)) section.type = 'semifree';
    readSectionOptions(unit, new Arguments(unit, new Parser(unit.names, options)), section);
  }
}
