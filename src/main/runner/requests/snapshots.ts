/** Names, reads, writes and compares the PNG files that tests compare the screen with. */
import { createRequire } from 'node:module';
import { UserError } from '../../../shared/diagnostics.ts';
import { counted, printable } from '../../../shared/format.ts';
import type { Picture } from '../../../shared/graphics.ts';
import { snapshotFile, type Failure } from '../../../shared/results.ts';
import { LabelIndex } from '../../program/label-index.ts';
import type { Program } from '../../program/program.ts';
import { comparePictures } from '../pictures/compare.ts';
import { readRequests } from './request.ts';

export const SCREEN_REQUEST = 'screen';

/** A name that matches is a safe file name on every system, and cannot escape its folder. */
const NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_ .-]*$/u;
/** A PNG file stores its width and its height at these byte offsets. */
const SIZE_OFFSETS = [16, 20];
/** No screen has nearly this many pixels on a side. A larger PNG is rejected before memory is allocated for it. */
const MAX_SIDE_LENGTH = 4096;

/** pngjs is loaded on first use, to keep start-up fast. */
const pngjs = (): typeof import('pngjs') => createRequire(import.meta.url)('pngjs');

export function snapshotNames(program: Program): string[] {
  if (!program.labels.some(({ name }) => name === 'zest.request.served')) return [];
  const requests = readRequests(program, new LabelIndex(program))?.requests ?? [];
  const names = requests.filter(({ name }) => name === SCREEN_REQUEST).map((request) => request.text());
  names.forEach(checkSnapshotName);
  return [...new Set(names)];
}

export function checkSnapshotName(name: string): void {
  if (NAME.test(name)) return;
  throw new UserError(
    `"${printable(name)}" cannot name a snapshot. Use letters, digits, spaces, dots, hyphens and underscores.`,
  );
}

/** Returns null for a file that is not a PNG, or is damaged. */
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

const sizeOf = ({ width, height }: Picture): string => `${width}x${height}`;

/** Returns undefined if the screen matches the PNG file. */
export function compareScreen(
  name: string,
  png: Uint8Array | undefined,
  actual: Picture,
): Pick<Failure, 'message' | 'snapshot' | 'pictures'> | undefined {
  const file = snapshotFile(name);
  const expected = png && decodeSnapshot(png);
  if (!expected) {
    const problem = png ? `${file} is not a readable PNG` : `There is no ${file}`;
    const message = `${problem}. Write it with zester test --update-snapshots`;
    return { message, snapshot: name, pictures: { actual } };
  }
  if (sizeOf(expected) !== sizeOf(actual)) {
    const message = `The screen is ${sizeOf(actual)}, and ${file} is ${sizeOf(expected)}`;
    return { message, snapshot: name, pictures: { expected, actual } };
  }
  const { count, difference } = comparePictures(expected, actual);
  if (count === 0) return undefined;
  const message = `The screen differs from ${file} in ${counted(count, 'pixel')}`;
  return { message, snapshot: name, pictures: { expected, actual, difference } };
}
