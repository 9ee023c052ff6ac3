/** Completes a Neo Geo Program with the ROMs that are not its own code. */
import { join } from 'node:path';
import { assemble } from '../../assembler/assemble.ts';
import { neoGeoSite } from '../../program/neogeo-map.ts';
import type { Label, Program } from '../../program/program.ts';
import { otherRomsOf, readRomFiles } from '../../program/romset.ts';
import { resourcesFolder } from '../paths.ts';

const JUMP_BYTES = 6;

/** Each thread assembles them once. */
const assembled = new Map<string, Program>();

/** `source` is in resources/neogeo/. */
function bundled(source: string): Program {
  if (!assembled.has(source)) {
    const resources = resourcesFolder();
    const entry = join(resources, 'neogeo', source);
    const { program, diagnostics } = assemble({ entry, system: 'neogeo', resourcesFolder: resources });
    if (!program) throw new Error(`${entry} does not assemble: ${JSON.stringify(diagnostics[0])}`);
    assembled.set(source, program);
  }
  return assembled.get(source)!;
}

/** The jumps that programs call, by their usual names, and the routines behind them. */
function labelsOfSystem({ labels, definitions }: Program): Label[] {
  const calls = Object.entries(definitions)
    .filter(([name]) => name.startsWith('SYS_'))
    .map(([name, address]) => ({ name, address, size: JUMP_BYTES }));
  const routines = labels.map((label) => ({ ...label, name: `system.${label.name}` }));
  return [...calls, ...routines].map((label) => ({ ...label, bank: 0, site: neoGeoSite(0, label.address) }));
}

/**
 * The ROMs at `paths` come first, the earlier before the later; then the Program's own set; then Zester's.
 * Returns the files that were read.
 */
export function addNeoGeoRoms(program: Program, paths: string[]): string[] {
  const supplied = paths.map(readRomFiles);
  const roms = { ...program.otherRoms };
  // A pair of C ROMs may be named one by one, so single files are taken together.
  const singles = supplied.filter(({ files }) => files.length === 1).flatMap(({ files }) => files);
  const sets = supplied.filter(({ files }) => files.length > 1).map(({ files }) => files);
  for (const files of [singles, ...sets].toReversed()) Object.assign(roms, otherRomsOf(files));
  if (!roms.system) {
    const system = bundled('system.asm');
    roms.system = system.rom.slice();
    program.systemLabels = labelsOfSystem(system);
  }
  roms.fix ??= bundled('font.asm').rom.slice();
  program.otherRoms = roms;
  return supplied.flatMap(({ filesRead }) => filesRead);
}
