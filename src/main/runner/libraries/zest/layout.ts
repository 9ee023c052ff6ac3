import type { Label, Program } from '../../../program/program.ts';
import { isLocalLabel, type LabelIndex } from '../../../program/label-index.ts';
import { OUTSIDE_ROM, type Site } from '../../../program/program.ts';
import { linkBoundaries, type FoundBoundary, type SuiteBank } from '../boundaries.ts';
import type { Boundary, Hook, SiteRange } from '../test-library.ts';
import { readText, TERMINATOR } from './text.ts';

const CALL = 0xcd;
const RET = 0xc9;
const BANK_SIZE = 0x4000;
export const CALL_SIZE = 3;
export const RET_SIZE = 1;
const JR_SIZE = 2;
/** Two instructions follow a describe's text and store a pointer to it. They take this many bytes. */
const DESCRIBE_TAIL_SIZE = 6;

const LIBRARY_NAME = /^(zest|expect)\./;
/** Matches the labels in Zest's namespaces that lie inside user code. */
const NAME_IN_USER_CODE = /^zest\.suite(Bank\d+)?$|\.(start|end|fail)\d+$|\d+messagePointer$/;
/** A handler in the middle of a test ends with a return too, and its macro puts one of these labels after it. */
const LABEL_AFTER_HANDLER = /^zest\.(mock\.end\d+|vblank\.end\d+|handler\.\d+\.end)$/;

function isCall(rom: Uint8Array, site: number, routine: Label): boolean {
  return rom[site] === CALL && rom[site + 1] + rom[site + 2] * 256 === routine.address;
}

/**
 * Finds the return that ends one of Zest's sections. Some symbol files list no sections. It is then the first return
 * after `from` that is followed by a routine's label, or by nothing but the linker's fill.
 */
function findFinalReturn({ rom, labels, sections }: Program, name: string, from: Site): Site | null {
  const section = sections.find((each) => each.name === name);
  if (section) return section.site + section.size - RET_SIZE;
  const bankEnd = Math.min(rom.length, (Math.floor(from / BANK_SIZE) + 1) * BANK_SIZE);
  const routines = labels
    .filter((label) => !isLocalLabel(label) && !LABEL_AFTER_HANDLER.test(label.name))
    .map(({ site }) => site)
    .filter((site) => site > from && site < bankEnd);
  for (const limit of [...routines.sort((a, b) => a - b), bankEnd]) {
    let last = limit - 1;
    const fill = rom[last];
    while ((fill === 0 || fill === 0xff) && last > from && rom[last] === fill) last--;
    if (rom[last] === RET) return last;
  }
  return null;
}

/** The user's hooks are appended to three sections of Zest's. `preTestStart` is where those of `zest.preTest` begin. */
export function findHooks(program: Program, labels: LabelIndex, preTestStart: Site): Hook[] {
  return ['preSuite', 'preTest', 'postTest'].flatMap((name) => {
    const start = labels.named(`zest.${name}`)?.site;
    if (start === undefined) return [];
    const end = labels.named(`zest.${name}.end`)?.site ?? findFinalReturn(program, `zest.${name}`, start);
    return end === null
      ? []
      : [{ name, body: name === 'preTest' ? preTestStart : start, end, isRoutine: false }];
  });
}

/** Each bank's section ends with a return, before which zester.asm puts one or two calls of its own. */
function findSuiteBanks(program: Program, boundaries: FoundBoundary[]): SuiteBank[] {
  const { rom, labels } = program;
  const epilogues = labels.filter(({ name }) => /^zest\.host\.(bank|suite)Ends$/.test(name));
  return labels
    .filter(({ name }) => /^zest\.suite(Bank\d+)?$/.test(name))
    .map(({ name, bank, site: start }) => {
      const lastTest = boundaries.findLast((each) => each.bank === bank && each.site >= start);
      const finalReturn = findFinalReturn(program, name, lastTest?.body ?? start);
      if (finalReturn === null) return { bank, start, end: null };
      let end = finalReturn;
      while (epilogues.some((routine) => isCall(rom, end - CALL_SIZE, routine))) end -= CALL_SIZE;
      return { bank, start, end };
    });
}

/**
 * Zest labels each describe's text and each test's body. A user's label with a similar name is rejected, because the
 * expected call does not come before it.
 */
export function findBoundaries(program: Program, preTest: Label, postTest: Label): Boundary[] {
  const { rom, labels } = program;
  const boundaries: FoundBoundary[] = [];
  function add(kind: Boundary['kind'], label: Label, site: number, textSite: number, body: number): void {
    const text = readText((offset) => rom[textSite + offset]);
    boundaries.push({ kind, text, bank: label.bank, address: label.address + site - label.site, site, body });
  }
  for (const label of labels) {
    if (/^describe_\d+$/.test(label.name)) {
      const site = label.site - JR_SIZE - CALL_SIZE;
      const body = rom.indexOf(TERMINATOR, label.site) + 1 + DESCRIBE_TAIL_SIZE;
      if (isCall(rom, site, postTest)) add('describe', label, site, label.site, body);
    } else if (/^test_\d+$/.test(label.name)) {
      // The call is followed by a byte that gives the distance to the body, and then by the name.
      for (let distance = 2; distance <= 0xff; distance++) {
        const at = label.site - distance;
        if (rom[at] !== distance || !isCall(rom, at - CALL_SIZE, preTest)) continue;
        add('test', label, at - CALL_SIZE, at + 1, label.site);
        break;
      }
    }
  }
  boundaries.sort((a, b) => a.site - b.site);
  return linkBoundaries(boundaries, findSuiteBanks(program, boundaries));
}

function isRoutineName(name: string): boolean {
  return LIBRARY_NAME.test(name) && !NAME_IN_USER_CODE.test(name);
}

export function findRoutines({ sections, labels }: Program): SiteRange[] {
  const romSections = sections.filter((section) => section.site < OUTSIDE_ROM);
  if (romSections.length > 0) return romSections.filter((section) => isRoutineName(section.name));
  // Older symbol files list no sections: a routine then reaches to the next global label.
  const globals = labels
    .filter((label) => label.site < OUTSIDE_ROM && !isLocalLabel(label))
    .sort((a, b) => a.site - b.site);
  return globals.flatMap((label, index) =>
    isRoutineName(label.name) && index + 1 < globals.length
      ? [{ site: label.site, size: globals[index + 1].site - label.site }]
      : [],
  );
}

/** Finds every expansion of `zest.setTimeout` by its two stores of A, to the counter and to its checksum. */
export function findTimeoutSetters({ rom }: Program, counter: Label): SiteRange[] {
  const STORE_A = 0x32;
  const [FIRST_STORE, SECOND_STORE, SIZE] = [3, 8, 12];
  const stores = (site: number, address: number): boolean =>
    rom[site] === STORE_A && rom[site + 1] + rom[site + 2] * 256 === address;
  const setters: SiteRange[] = [];
  for (let at = rom.indexOf(STORE_A); at >= 0; at = rom.indexOf(STORE_A, at + 1)) {
    const site = at - FIRST_STORE;
    if (stores(at, counter.address) && stores(site + SECOND_STORE, counter.address + 1))
      setters.push({ site, size: SIZE });
  }
  return setters;
}
