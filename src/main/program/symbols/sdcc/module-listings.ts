/** Finds the listings of the modules that were linked. */
import { dirname } from 'node:path';
import { UserError } from '../../../../shared/diagnostics.ts';
import { isFile } from '../../files.ts';
import { extensionOf, filesIn, readBoundedFile, withoutExtension } from '../../input-files.ts';
import { findUpwards } from '../source-files.ts';
import type { SymbolFile } from '../symbol-file.ts';
import type { CompiledCode } from './c-symbol.ts';
import type { Link } from './link.ts';
import { parseListing } from './listing.ts';
import { placeListing } from './place-listing.ts';

const MAX_LISTING_BYTES = 64 * 1024 * 1024;
/** A listing with no function is read only up to this size, which is ample for a module of variables. */
const MAX_DATA_LISTING_BYTES = 256 * 1024;

const isListingName = (name: string): boolean => extensionOf(name) === '.lst';

/** A module of assets has a line for each byte, and nothing that the linker does not list too. */
function readUnlessAssets(path: string, warnings: string[]): Uint8Array | undefined {
  try {
    const bytes = readBoundedFile(
      path,
      MAX_LISTING_BYTES,
      () => new UserError(`${path} is too large to read.`),
    );
    const isSmall = bytes.length <= MAX_DATA_LISTING_BYTES;
    return isSmall || Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes('; Function ')
      ? bytes
      : undefined;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    warnings.push(error.message);
    return undefined;
  }
}

/**
 * A listing is beside its object file. Without a map to name those, every listing in `folder` is tried, and one that
 * does not fit may well be another program's.
 */
export function readModuleListings(
  { folder, objects }: { folder: string; objects?: string[] },
  link: Link,
  rom: Uint8Array,
  { warnings, filesRead }: Required<Pick<SymbolFile, 'warnings' | 'filesRead'>>,
): CompiledCode[] {
  const named = objects?.flatMap((object) => findUpwards(folder, `${withoutExtension(object)}.lst`) ?? []);
  const areNamed = named !== undefined && named.length > 0;
  return (areNamed ? [...new Set(named)] : filesIn(folder, isListingName)).flatMap((path) => {
    const bytes = readUnlessAssets(path, warnings);
    // The linker's -u needs a listing for each object, so a project may keep empty ones for those that it did not compile.
    if (bytes?.length === 0 && !isFile(`${withoutExtension(path)}.asm`)) return [];
    const listing = bytes && parseListing(bytes);
    if (!listing) return [];
    if (!listing.isWhole && areNamed)
      warnings.push(`${path} is damaged or cut short, so lines of its module are missing. Build again.`);
    const placed = placeListing(listing, dirname(path), link, rom);
    if (placed !== 'unrelated') filesRead.push(path);
    if (placed === 'stale' && areNamed)
      warnings.push(
        `${path} is from another build, so its lines and static symbols are left out. Build again.`,
      );
    return typeof placed === 'string' ? [] : [placed];
  });
}
