/** Lays the last pass's bytes out as a P ROM, and makes the Program. */
import { hex } from '../../../shared/format.ts';
import type { BankUse, MemoryBlock, MemoryUse } from '../../../shared/memory-use.ts';
import { ADDRESS_MASK } from '../../emulator/m68k/state.ts';
import { markDottedLocals } from '../../program/dotted-labels.ts';
import { displayText } from '../../program/encoding.ts';
import { bankUse } from '../../program/memory-use.ts';
import {
  isInBankWindow,
  neoGeoSite,
  P_BANK_SIZE,
  SYSTEM_ROM_START,
  swapBytes,
  WORK_RAM_SIZE,
  WORK_RAM_START,
} from '../../program/neogeo-map.ts';
import { OUTSIDE_ROM, type Label, type Placement, type Program, type Site } from '../../program/program.ts';
import { lastAtMost } from '../../program/sorted.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import type { BuiltProgram } from '../assembly.ts';
import { RomImage } from '../core/rom-image.ts';
import type { Pass, Run } from './pass.ts';
import { isListed } from './symbols.ts';

interface Placed extends Run {
  /** In the ROM. */
  offset: number;
  endSpan: number;
}

const bankOf = (site: Site): number =>
  site < OUTSIDE_ROM ? Math.max(0, Math.floor(site / P_BANK_SIZE) - 1) : 0;

/** Under `phase`, the origin is an offset in the ROM. Otherwise it is an address, in bank 0 if it is banked. */
function placeRuns({ runs, workspace }: Pass): Placed[] {
  return runs.flatMap((run, index) => {
    const offset = run.isPhased ? run.origin : neoGeoSite(0, run.origin);
    const endSpan = runs[index + 1]?.firstSpan ?? workspace.output.spanStart.length;
    if (offset < OUTSIDE_ROM) return [{ ...run, offset, endSpan }];
    const advice = 'Reserve RAM with ds, and put a bank under "phase $200000".';
    workspace.diagnostics.warn(
      `${hex(run.origin, 24)} is not in the P ROM, so these bytes are left out. ${advice}`,
      run.frame,
    );
    return [];
  });
}

/** A run that crosses from one bank of the ROM into the next has a placement in each. */
function placementsOf({ offset, address, length }: Placed): Placement[] {
  const placements: Placement[] = [];
  for (let site = offset; site < offset + length;) {
    const bankOffset = site % P_BANK_SIZE;
    const size = Math.min(offset + length - site, P_BANK_SIZE - bankOffset);
    const start = (address + site - offset) & ADDRESS_MASK;
    placements.push({ bank: bankOf(site), base: 0, bankOffset, address: start, site, size });
    site += size;
  }
  return placements;
}

function warnOfOverlaps({ workspace: { diagnostics } }: Pass, placed: Placed[]): void {
  let furthest: Placed | undefined;
  for (const run of placed.toSorted((a, b) => a.offset - b.offset)) {
    const end = furthest ? furthest.offset + furthest.length : 0;
    if (furthest && run.offset < end) {
      const other = diagnostics.describe(furthest.frame);
      diagnostics.warn(
        `At ${hex(run.offset, 24)}, these bytes overlap those that start at ${other}.`,
        run.frame,
      );
    }
    if (run.offset + run.length > end) furthest = run;
  }
}

function listLabels({ symbols }: Pass, placed: Placed[]): Label[] {
  const labels = [...symbols.entries.values()]
    .filter((entry) => entry.kind === 'label' && isListed(entry))
    .map(({ name, value, phase }): Label => {
      const address = Number(value) & ADDRESS_MASK;
      const isRom =
        address < P_BANK_SIZE || isInBankWindow(address) || address >> 20 === SYSTEM_ROM_START >> 20;
      const offset = phase === undefined ? -1 : Number(value) - phase;
      const site = isRom && offset >= 0 ? offset : neoGeoSite(0, address);
      return { name: displayText(name), bank: bankOf(site), address, site, size: 0 };
    })
    .sort((a, b) => a.site - b.site);
  const sites = labels.map(({ site }) => site);
  const ends = placed.map(({ offset, length }) => offset + length).sort((a, b) => a - b);
  for (const label of labels) {
    const next = sites[lastAtMost(sites, label.site) + 1] ?? Infinity;
    const end = Math.min(next, ends[lastAtMost(ends, label.site) + 1] ?? Infinity);
    const isSameMemory = end >> 20 === label.site >> 20 || end % P_BANK_SIZE === 0;
    label.size = isSameMemory ? end - label.site : 0;
  }
  return markDottedLocals(labels);
}

/** The fixed megabyte counts as bank 0 here, and the switched ones follow it. */
function memoryUse({ workspace, reservations }: Pass, placed: Placed[], labels: Label[]): MemoryUse {
  // AS has no sections, so a run of bytes goes by its first label.
  const nameOf = (start: Site, length: number): string =>
    labels.find(({ site }) => site >= start && site < start + length)?.name ?? '';
  const byBank = Map.groupBy(
    placed.toSorted((a, b) => a.offset - b.offset),
    ({ offset }) => offset >> 20,
  );
  const rom = [...byBank].map(([bank, runs]): BankUse => ({
    bank,
    size: P_BANK_SIZE,
    used: Math.min(
      P_BANK_SIZE,
      runs.reduce((sum, { length }) => sum + length, 0),
    ),
    blocks: runs.map(({ offset, length, frame }) => ({
      name: nameOf(offset, length),
      offset: offset % P_BANK_SIZE,
      size: length,
      location: workspace.diagnostics.locate(frame),
    })),
  }));
  const variables = reservations.map(({ address, length, frame }): MemoryBlock => {
    const offset = address % WORK_RAM_SIZE;
    return {
      name: nameOf(neoGeoSite(0, address), length),
      offset,
      size: Math.min(length, WORK_RAM_SIZE - offset),
      location: workspace.diagnostics.locate(frame),
    };
  });
  const ram =
    variables.length > 0 ? [{ ...bankUse(0, WORK_RAM_SIZE, variables), address: WORK_RAM_START }] : [];
  return { rom, ram, discarded: [] };
}

export function link(pass: Pass): BuiltProgram {
  const { output, frames, files, diagnostics } = pass.workspace;
  const placed = placeRuns(pass);
  const end = placed.reduce((highest, { offset, length }) => Math.max(highest, offset + length), 0);
  if (end === 0) diagnostics.add('error', 'The source puts nothing in the ROM.', NO_FRAME);
  warnOfOverlaps(pass, placed);
  const image = new RomImage(end + (end % 2), 0xff, output);
  for (const { firstSpan, endSpan, outputStart, length, offset } of placed) {
    image.copy(firstSpan, endSpan, outputStart, outputStart + length, offset);
  }
  const constants = [...pass.symbols.entries.values()].filter(
    (entry) => entry.kind === 'constant' && typeof entry.value !== 'string' && isListed(entry),
  );
  const program: Program = {
    system: 'neogeo',
    rom: image.bytes,
    labels: listLabels(pass, placed),
    definitions: Object.fromEntries(constants.map(({ name, value }) => [displayText(name), Number(value)])),
    sections: [],
    placements: placed.flatMap(placementsOf),
    sources: files.sources,
    sourceMap: image.sourceMap(frames, []),
  };
  return { program, file: swapBytes(image.bytes), memoryUse: memoryUse(pass, placed, program.labels) };
}
