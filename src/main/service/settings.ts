import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { Listeners } from '../../shared/listeners.ts';
import { writeUserFile } from '../program/files.ts';

const SETTINGS_VERSION = 1;

const windowState = z.looseObject({
  x: z.number(),
  y: z.number(),
  width: z.number().positive(),
  height: z.number().positive(),
  maximized: z.boolean(),
});

/** The schema keeps unknown fields, so that a field added by a later release survives a write by this one. */
const settingsSchema = z.looseObject({
  version: z.literal(SETTINGS_VERSION),
  /** The most recently opened path comes first. */
  recent: z.array(z.looseObject({ path: z.string(), openedAt: z.number() })).default(() => []),
  preferences: z.record(z.string(), z.unknown()).default(() => ({})),
  /** Maps the path of each zester.json to the build command that the user has allowed for it. */
  allowedCommands: z.record(z.string(), z.string()).optional(),
  /** Lists the folders whose game tests the user has allowed to run. */
  allowedScriptFolders: z.array(z.string()).optional(),
  window: windowState.optional(),
});
const newerSettings = z.object({ version: z.number().gt(SETTINGS_VERSION) });

export type Settings = z.infer<typeof settingsSchema>;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    return undefined;
  }
}

/**
 * Reads and writes `settings.json` in the data folder. The file is read again before every change, because another
 * Zester may be running. If it cannot be used, `onProblem` is called and the settings stay in memory for this launch.
 */
export class SettingsFile {
  private readonly file: string;
  private readonly onProblem: (message: string) => void;
  private readonly changes = new Listeners<void>();
  private settings: Settings = settingsSchema.parse({ version: SETTINGS_VERSION });
  private inMemoryOnly: boolean;

  /** With `inMemoryOnly`, the file is neither read nor written. */
  constructor(dataFolder: string, onProblem: (message: string) => void, inMemoryOnly = false) {
    this.file = join(dataFolder, 'settings.json');
    this.onProblem = onProblem;
    this.inMemoryOnly = inMemoryOnly;
  }

  read(): Settings {
    this.useDisk(() => this.load());
    return this.settings;
  }

  update(change: (settings: Settings) => Partial<Settings>): void {
    const settings = this.read();
    this.settings = { ...settings, ...change(settings) };
    this.useDisk(() => writeUserFile(this.file, `${JSON.stringify(this.settings, null, 2)}\n`));
    this.changes.tell();
  }

  onChange(listener: () => void): void {
    this.changes.add(listener);
  }

  private load(): void {
    let stored: unknown;
    try {
      stored = parseJson(readFileSync(this.file, 'utf8'));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return;
      throw error;
    }
    if (newerSettings.safeParse(stored).success) throw new Error('it was written by a newer Zester');

    const parsed = settingsSchema.safeParse(stored);
    if (parsed.success) {
      this.settings = parsed.data;
    } else {
      const keptAs = `${this.file}.damaged-${Date.now()}`;
      renameSync(this.file, keptAs);
      this.onProblem(`The settings file was damaged, so Zester starts a new one. The old one is ${keptAs}.`);
    }
  }

  private useDisk(action: () => void): void {
    if (this.inMemoryOnly) return;
    try {
      action();
    } catch (error) {
      this.inMemoryOnly = true;
      this.onProblem(
        `${this.file} is left as it is, and changes to settings last only until Zester closes: ` +
          (error as Error).message.replace(/\.?$/, '.'),
      );
    }
  }
}
