/** A Neo Geo's first P ROM stands for its whole romset, which is beside it or in its zip. */
import {
  filesBeside,
  hasNeoGeoHeader,
  isFirstPRom,
  isUnswappedPRom,
  otherRomsOf,
  programRomOf,
} from '../romset.ts';
import type { RomFormat } from './rom-format.ts';

export const neoGeoPRom: RomFormat = {
  systems: ['neogeo'],
  extensions: { '.p1': 'neogeo' },
  recognises: (bytes) => hasNeoGeoHeader(bytes) || isUnswappedPRom(bytes),
  isMainFile: isFirstPRom,
  read({ path, file, zipEntries }) {
    const set = zipEntries ?? filesBeside(path);
    return {
      rom: programRomOf(file.bytes, set),
      otherRoms: otherRomsOf(set),
      filesRead: zipEntries ? [] : set.map(({ name }) => name),
    };
  },
};
