import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Picture } from '../../../shared/graphics.ts';
import { snapshotFile } from '../../../shared/results.ts';
import { readUserFile, writeUserFile } from '../../program/files.ts';
import { checkSnapshotName, compareScreen, encodeSnapshot } from '../../runner/requests/snapshots.ts';
import { AssertionError, UsageError } from '../errors.ts';

export interface SnapshotListener {
  read(path: string): void;
  wrote(name: string): void;
}

export const isPicture = (value: unknown): value is Picture =>
  (value as Picture | null)?.rgba instanceof Uint8Array;

/** Compares screens with the PNG files beside a test file. */
export class Snapshots {
  private readonly folder: string;
  private readonly isUpdating: boolean;
  private readonly listener: SnapshotListener;
  /** An update leaves these alone, so that two different screens under one name still fail. */
  private readonly settled = new Set<string>();

  constructor(folder: string, isUpdating: boolean, listener: SnapshotListener) {
    this.folder = folder;
    this.isUpdating = isUpdating;
    this.listener = listener;
  }

  match(screen: unknown, name: unknown): void {
    if (!isPicture(screen) || typeof name !== 'string')
      throw new UsageError("Give a screen and a name, as in expect(game.screen()).toMatchSnapshot('title').");
    checkSnapshotName(name);
    const path = resolve(this.folder, snapshotFile(name));
    this.listener.read(path);
    const { width, height, rgba } = screen;
    const mismatch = compareScreen(name, existsSync(path) ? readUserFile(path) : undefined, {
      width,
      height,
      rgba,
    });
    const mayWrite = this.isUpdating && !this.settled.has(name);
    this.settled.add(name);
    if (!mismatch) return;
    const { message, ...details } = mismatch;
    if (!mayWrite) throw new AssertionError(message, () => details);
    writeUserFile(path, encodeSnapshot(screen));
    this.listener.wrote(name);
  }
}
