/** Decides which ROM each run of bytes belongs to, and where in it. */
import { hex } from '../../../shared/format.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import { ADDRESS_MAPS } from '../../program/symbols/address-maps.ts';
import { isSuite } from '../core/bare-labels.ts';
import { FatalError } from '../core/errors.ts';
import type { Chunk, Pass } from './statements/pass.ts';

export interface Placed extends Chunk {
  /** This is the chunk's offset in its ROM. */
  offset: number;
  endSpan: number;
}

export interface Layout {
  /** These chunks make `Program.rom`. */
  placed: Placed[];
  /** This is true when that is the system ROM, because the source has nothing for a cartridge. */
  isSystemRom: boolean;
  /** These chunks make a system ROM that the source has beside its cartridge. */
  ownSystemRom: Placed[];
  /** Returns the site of an address outside any `phase`. */
  siteOf(address: number): Site;
}

/** Under `phase`, the origin is an offset in the ROM. Otherwise it is an address, in bank 0 if it is banked. */
export function placeChunks({ chunks, workspace, build: { target } }: Pass): Layout {
  const { diagnostics, output, frames } = workspace;
  const { start, size } = target.systemRom;
  const isSystem = (address: number): boolean => address >= start && address < start + size;
  const cartridgeSiteOf = (address: number): Site => ADDRESS_MAPS[target.system].siteOf(0, address);
  const all = chunks.map((chunk, index) => ({
    ...chunk,
    offset: chunk.isPhased ? chunk.origin : cartridgeSiteOf(chunk.origin),
    endSpan: chunks[index + 1]?.firstSpan ?? output.spanStart.length,
  }));
  const cartridge = all.filter(({ origin, offset }) => offset < OUTSIDE_ROM && !isSystem(origin));
  const isSystemRom = cartridge.length === 0 && all.some(({ origin }) => isSystem(origin));
  // Beside a cartridge, only a system ROM with vectors can replace the bundled one, and the test library needs that one.
  const hasSystemRom =
    isSystemRom || (all.some(({ origin }) => origin === start) && !isSuite(frames.macroNames));

  const system: Placed[] = [];
  for (const chunk of all) {
    const { origin, offset, length, frame } = chunk;
    if (hasSystemRom && isSystem(origin)) {
      if (origin + length > start + size)
        throw new FatalError(
          `These bytes go past ${hex(start + size - 1, 24)}, the end of the system ROM.`,
          frame,
        );
      system.push({ ...chunk, offset: origin - start });
    } else if (offset >= OUTSIDE_ROM || isSystem(origin)) {
      diagnostics.warn(target.outsideRomWarning(origin), frame);
    }
  }
  if (isSystemRom) {
    const siteOf = (address: number): Site => {
      if (isSystem(address)) return address - start;
      const site = cartridgeSiteOf(address);
      return site < OUTSIDE_ROM ? OUTSIDE_ROM + address : site;
    };
    return { placed: system, isSystemRom, ownSystemRom: [], siteOf };
  }
  if (system.length > 0) {
    diagnostics.warn(
      'These bytes are the system ROM when Zester runs this source, but they are not in the file of the P ROM.',
      system[0].frame,
    );
  }
  return { placed: cartridge, isSystemRom, ownSystemRom: system, siteOf: cartridgeSiteOf };
}
