import { createRequire } from 'node:module';
import { UserError } from '../../shared/diagnostics.ts';

export const MAX_ROM_BYTES = 16 * 1024 * 1024;

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** Entries that are larger than any ROM are not unpacked. `checkSize` sees each entry first, and may throw. */
export function unzip(
  path: string,
  archive: Uint8Array,
  checkSize?: (name: string, size: number) => void,
): NamedBytes[] {
  // The library is loaded on first use, because few runs need it and start-up time counts.
  const { unzipSync } = createRequire(import.meta.url)('fflate') as typeof import('fflate');
  try {
    const files = unzipSync(archive, {
      filter({ name, originalSize }) {
        if (name.startsWith('__MACOSX/')) return false;
        checkSize?.(name, originalSize);
        return originalSize <= MAX_ROM_BYTES;
      },
    });
    return Object.entries(files).map(([name, bytes]) => ({ name, bytes }));
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`${path} is not a zip file that can be read. Unpack it, or zip the ROM again.`);
  }
}
