import type { Label, Program } from '../../../program/program.ts';
import { isLocalLabel } from '../../../program/label-index.ts';
import { OUTSIDE_ROM } from '../../../program/program.ts';
import type { Boundary, SiteRange } from '../test-library.ts';
import { readText, TERMINATOR } from './text.ts';

const CALL = 0xcd;
export const CALL_SIZE = 3;
const JR_SIZE = 2;
/** The two instructions after a describe's text, which store a pointer to it. */
const DESCRIBE_TAIL_SIZE = 6;

const LIBRARY_NAME = /^(zest|expect)\./;
/** Names in Zest's namespaces that stand among the user's code. */
const NAME_IN_USER_CODE = /^zest\.suite(Bank\d+)?$|\.(start|end|fail)\d+$|\d+messagePointer$/;

function isCall(rom: Uint8Array, site: number, routine: Label): boolean {
  return rom[site] === CALL && rom[site + 1] + rom[site + 2] * 256 === routine.address;
}

/** Zest labels each describe's text and each test's body. A user's label of such a name fails the check of the call. */
export function findBoundaries({ rom, labels }: Program, preTest: Label, postTest: Label): Boundary[] {
  const boundaries: Boundary[] = [];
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
  return boundaries.sort((a, b) => a.site - b.site);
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

/** Every expansion of `zest.setTimeout`, which is known by storing A to the counter and to its checksum. */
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
