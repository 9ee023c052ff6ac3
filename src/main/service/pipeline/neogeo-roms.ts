/** Completes a Neo Geo Program with the ROMs that are not its own code. */
import { join } from 'node:path';
import { assemble } from '../../assembler/assemble.ts';
import { neoGeoSite } from '../../program/neogeo-map.ts';
import type { Label, Program } from '../../program/program.ts';
import { otherRomsOf, readRomFiles } from '../../program/romset.ts';
import { resourcesFolder } from '../paths.ts';

const JUMP_BYTES = 6;

/** Caches the bundled ROMs, so that each thread assembles them only once. */
const assembled = new Map<string, Program>();

/** Assembles `source`, which is a file in resources/neogeo/. */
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

/** Returns labels for the system ROM's jump table, under the usual `SYS_` names, and for the routines it jumps to. */
function labelsOfSystem({ labels, definitions }: Program): Label[] {
  const calls = Object.entries(definitions)
    .filter(([name]) => name.startsWith('SYS_'))
    .map(([name, address]) => ({ name, address, size: JUMP_BYTES }));
  const routines = labels.map((label) => ({ ...label, name: `system.${label.name}` }));
  return [...calls, ...routines].map((label) => ({ ...label, bank: 0, site: neoGeoSite(0, label.address) }));
}

/**
 * Fills in the Program's other ROMs, and returns the files that were read. The ROMs at `paths` take priority, earlier
 * over later, then the Program's own romset, and then Zester's bundled ROMs.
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
