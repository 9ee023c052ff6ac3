import type { Connection } from '../../shared/api/index.ts';
import type { OpenSuite } from '../../shared/api/suites.ts';
import { Listeners } from '../../shared/listeners.ts';
import { REGIONS, type Region } from '../../shared/systems.ts';
import { isScriptFile } from '../script/script-files.ts';
import type { Notices } from './notices.svelte.ts';
import { PlayedInput } from './played-input.svelte.ts';
import type { Preferences } from './preferences.svelte.ts';
import type { Runs } from './runs.svelte.ts';
import type { Selection } from './selection.svelte.ts';

/** Holds the open suite and how it is run. Failures of its methods go to the banner. */
export class Suite {
  current = $state.raw<OpenSuite | null>(null);
  /** Whether the service can be reached. */
  connected = $state(true);
  readonly input = new PlayedInput();
  /** These are told when another program, or other buttons, take the place of what was open. */
  readonly resets = new Listeners<void>();
  private frames: number | undefined;
  private readonly connection: Connection;
  private readonly preferences: Preferences;
  private readonly runs: Runs;
  private readonly selection: Selection;
  private readonly notices: Notices;

  constructor(
    connection: Connection,
    preferences: Preferences,
    runs: Runs,
    selection: Selection,
    notices: Notices,
  ) {
    this.connection = connection;
    this.preferences = preferences;
    this.runs = runs;
    this.selection = selection;
    this.notices = notices;
    connection.on('suite.opened', (suite) => {
      notices.dismiss();
      this.adopt(suite, suite.input !== undefined || suite.from !== undefined);
    });
    connection.onLinkChange((connected) => {
      const isBack = connected && !this.connected;
      this.connected = connected;
      if (!isBack) return;
      notices.dismiss();
      void this.resume();
    });
  }

  /** Returns the key of a preference that is kept for each suite. A key holds 200 characters at most. */
  preferenceKey(name: string): string {
    return `${name}.${this.current?.path.slice(-180)}`;
  }

  /** Whether the open suite is a script of game tests. */
  get isScript(): boolean {
    return isScriptFile(this.current?.path ?? '');
  }

  get watching(): boolean {
    return this.preferences.flag('watch') ?? true;
  }

  set watching(enabled: boolean) {
    this.preferences.set('watch', enabled);
    void this.sendWatch();
  }

  get region(): Region {
    return this.chosenRegion ?? this.runs.shown?.result?.settings.region ?? 'ntsc';
  }

  set region(region: Region) {
    this.preferences.set('region', region);
    void this.run();
  }

  /** Takes up whatever the service has open: at the start, and after a dropped connection. */
  resume(): Promise<void> {
    return this.notices.attempt(async () => {
      const { open, notices } = await this.connection.call('app.welcome', {});
      if (notices.length > 0) this.notices.warn(notices.join(' '));
      this.adopt(open);
    });
  }

  open(path: string): Promise<void> {
    return this.notices.attempt(() => this.connection.call('suite.open', { path }));
  }

  close(): Promise<void> {
    return this.notices.attempt(async () => {
      await this.connection.call('suite.close', {});
      this.notices.dismiss();
      this.adopt(null);
    });
  }

  run(): Promise<void> {
    // A run of new buttons lasts for exactly the frames that have been played.
    if (this.input.isChanged) this.frames = undefined;
    const settings = { region: this.chosenRegion, frames: this.frames, ...this.input.takeSettings() };
    return this.notices.attempt(() => this.connection.call('run.start', settings));
  }

  /** Sets how long a program with no tests runs, until another is opened. */
  runFrames(frames: number): void {
    this.frames = frames;
    void this.run();
  }

  /** Consents to the project's own build command, and runs. */
  allowCommand(command: string): Promise<void> {
    return this.notices.attempt(async () => {
      await this.connection.call('suite.allowCommand', { command });
      await this.run();
    });
  }

  /** Consents to the game tests of a folder, and runs. */
  allowScripts(folder: string): Promise<void> {
    return this.notices.attempt(async () => {
      await this.connection.call('suite.allowScripts', { folder });
      await this.run();
    });
  }

  cancel(): Promise<void> {
    return this.notices.attempt(() => this.connection.call('run.cancel', {}));
  }

  /** Until the user picks one, the service decides. */
  private get chosenRegion(): Region | undefined {
    return this.preferences.oneOf('region', REGIONS);
  }

  private adopt(suite: OpenSuite | null, bringsInput = false): void {
    if (suite?.path !== this.current?.path || bringsInput) {
      this.runs.clear();
      this.selection.clear();
      this.frames = undefined;
      this.input.reset(suite ?? {});
      this.resets.tell();
    }
    this.current = suite;
    if (!suite) return;
    if (suite.test) this.selection.selectId(suite.test);
    void this.sendWatch();
    void this.run();
  }

  private sendWatch(): Promise<void> {
    return this.notices.attempt(() => this.connection.call('suite.watch', { enabled: this.watching }));
  }
}
