import { createRequire } from 'node:module';
import { UserError } from '../../shared/diagnostics.ts';

export const LARGEST_FILE = 16 * 1024 * 1024;

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export function unzip(path: string, archive: Uint8Array): NamedBytes[] {
  // Loaded here because few runs need it, and start-up time counts.
  const { unzipSync } = createRequire(import.meta.url)('fflate') as typeof import('fflate');
  try {
    const files = unzipSync(archive, {
      filter: ({ name, originalSize }) => originalSize <= LARGEST_FILE && !name.startsWith('__MACOSX/'),
    });
    return Object.entries(files).map(([name, bytes]) => ({ name, bytes }));
  } catch {
    throw new UserError(`${path} is not a zip file that can be read. Unpack it, or zip the ROM again.`);
  }
}
