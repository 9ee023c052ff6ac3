/** The PNG files that tests compare the screen with. */
import { createRequire } from 'node:module';
import { UserError } from '../../../shared/diagnostics.ts';
import { printable } from '../../../shared/format.ts';
import type { Picture } from '../../../shared/graphics.ts';
import { LabelIndex } from '../../program/label-index.ts';
import type { Program } from '../../program/program.ts';
import { readRequests } from './request.ts';

export const SCREEN_REQUEST = 'screen';

/** Safe as a file's name on every system, and unable to leave its folder. */
const NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_ .-]*$/u;
/** Where a PNG file keeps its width and its height. */
const SIZE_OFFSETS = [16, 20];
/** Far above any screen's. A header that claims more is not worth the memory. */
const MAX_SIDE_LENGTH = 4096;

/** Loaded on first use, to keep it out of start-up. */
const pngjs = (): typeof import('pngjs') => createRequire(import.meta.url)('pngjs');

export function snapshotNames(program: Program): string[] {
  if (!program.labels.some(({ name }) => name === 'zest.request.served')) return [];
  const requests = readRequests(program, new LabelIndex(program))?.requests ?? [];
  const names = requests.filter(({ name }) => name === SCREEN_REQUEST).map((request) => request.text());
  const bad = names.find((name) => !NAME.test(name));
  if (bad === undefined) return [...new Set(names)];
  throw new UserError(
    `"${printable(bad)}" cannot name a snapshot. Use letters, digits, spaces, dots, hyphens and underscores.`,
  );
}

/** Null for a file that is no PNG, or is damaged. */
export function decodeSnapshot(png: Uint8Array): Picture | null {
  const { PNG } = pngjs();
  try {
    const bytes = Buffer.from(png);
    if (SIZE_OFFSETS.some((offset) => bytes.readUInt32BE(offset) > MAX_SIDE_LENGTH)) return null;
    const { width, height, data } = PNG.sync.read(bytes);
    return { width, height, rgba: new Uint8Array(data) };
  } catch {
    return null;
  }
}

export function encodeSnapshot({ width, height, rgba }: Picture): Uint8Array {
  const { PNG } = pngjs();
  const png = new PNG({ width, height });
  png.data.set(rgba);
  return new Uint8Array(PNG.sync.write(png));
}
