/** Completes a Neo Geo Program with the ROMs that are not its own code. */
import { join } from 'node:path';
import { assemble } from '../../assembler/assemble.ts';
import type { OtherRoms } from '../../program/neogeo-map.ts';
import type { Program } from '../../program/program.ts';
import { otherRomsOf, readRomFiles } from '../../program/romset.ts';
import { resourcesFolder } from '../paths.ts';

/** In resources/neogeo/. */
const BUNDLED_SOURCES: { [name in keyof OtherRoms]: string } = { system: 'system.asm', fix: 'font.asm' };

/** Each thread assembles them once. */
const assembled = new Map<string, Uint8Array>();

function bundledRom(source: string): Uint8Array {
  if (!assembled.has(source)) {
    const resources = resourcesFolder();
    const entry = join(resources, 'neogeo', source);
    const { program, diagnostics } = assemble({ entry, system: 'neogeo', resourcesFolder: resources });
    if (!program) throw new Error(`${entry} does not assemble: ${JSON.stringify(diagnostics[0])}`);
    assembled.set(source, program.rom);
  }
  return assembled.get(source)!.slice();
}

/**
 * The ROMs at `paths` come first, the earlier before the later; then the Program's own set; then Zester's.
 * Returns the files that were read.
 */
export function addNeoGeoRoms(program: Program, paths: string[]): string[] {
  if (program.system !== 'neogeo') return [];
  const supplied = paths.map(readRomFiles);
  const roms = { ...program.otherRoms };
  // A pair of C ROMs may be named one by one, so single files are taken together.
  const singles = supplied.filter(({ files }) => files.length === 1).flatMap(({ files }) => files);
  const sets = supplied.filter(({ files }) => files.length > 1).map(({ files }) => files);
  for (const files of [singles, ...sets].toReversed()) Object.assign(roms, otherRomsOf(files));
  for (const [name, source] of Object.entries(BUNDLED_SOURCES)) roms[name] ??= bundledRom(source);
  program.otherRoms = roms;
  return supplied.flatMap(({ filesRead }) => filesRead);
}
