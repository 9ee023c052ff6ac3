import { createContext } from 'svelte';
import type { Connection } from '../../shared/api/index.ts';
import type { SourceLocation } from '../../shared/diagnostics.ts';
import { BreakpointList } from '../breakpoints/breakpoint-list.svelte.ts';
import { Commands } from '../commands/commands.svelte.ts';
import { Mutations } from '../mutation/mutations.svelte.ts';
import { Player } from '../play/player.svelte.ts';
import { Profiling } from '../profile/profiling.svelte.ts';
import { ScriptSteps } from '../script/script-steps.svelte.ts';
import { CodeView } from '../source/code-view.svelte.ts';
import { Stepper } from '../stepping/stepper.svelte.ts';
import { Suspects } from '../suspects/suspects.svelte.ts';
import { WatchList } from '../watches/watch-list.svelte.ts';
import { Inquiry } from '../who-wrote/inquiry.svelte.ts';
import { Debugging } from './debugging.svelte.ts';
import { lasting } from './lasting.svelte.ts';
import { Layout } from './layout.svelte.ts';
import { Notices } from './notices.svelte.ts';
import { Preferences } from './preferences.svelte.ts';
import { Runs } from './runs.svelte.ts';
import { Hover, Selection } from './selection.svelte.ts';
import { Suite } from './suite.svelte.ts';
import { Theme } from './theme.svelte.ts';

/** Holds the state that panels share. Each part has one owner, and a component gets them from `useWorkbench()`. */
export class Workbench {
  readonly connection: Connection;
  readonly commands = new Commands();
  readonly notices = new Notices();
  readonly hover = new Hover();
  readonly preferences: Preferences;
  readonly theme: Theme;
  readonly layout: Layout;
  readonly runs: Runs;
  readonly selection: Selection;
  readonly suite: Suite;
  readonly profiling: Profiling;
  readonly mutations: Mutations;
  readonly suspects: Suspects;
  readonly debugging: Debugging;
  readonly breakpoints: BreakpointList;
  readonly watchList: WatchList;
  readonly stepper: Stepper;
  readonly inquiry: Inquiry;
  readonly script: ScriptSteps;
  readonly code: CodeView;
  readonly player: Player;

  constructor(connection: Connection) {
    this.connection = connection;
    this.preferences = new Preferences(connection, this.notices);
    this.theme = new Theme(this.preferences);
    this.layout = new Layout(this.preferences);
    this.runs = new Runs(connection);
    this.selection = new Selection(this.runs);
    this.suite = new Suite(connection, this.preferences, this.runs, this.selection, this.notices);
    this.profiling = new Profiling(this);
    this.mutations = new Mutations(connection, this.runs);
    this.suspects = new Suspects(this);
    this.debugging = lasting(() => new Debugging(this));
    this.breakpoints = lasting(() => new BreakpointList(this));
    this.watchList = new WatchList(this);
    this.stepper = new Stepper(this);
    this.inquiry = new Inquiry(this);
    this.script = new ScriptSteps(this);
    this.code = lasting(() => new CodeView(this));
    this.player = lasting(() => new Player(this));
    connection.on('suite.opened', () => (this.layout.view = 'tests'));
    connection.on('app.notice', ({ message }) => this.notices.warn(message));
  }

  async start(): Promise<void> {
    await this.preferences.load();
    await this.suite.resume();
  }

  /** Brings the source panel to the front, at this line. */
  showSource(location: SourceLocation): void {
    this.selection.reveal(location);
    this.layout.showPanel('main', 'source');
  }

  /** Brings the memory panel to the front, with this byte chosen. */
  showMemory(address: number, space = 'cpu'): void {
    this.debugging.chosenByte = { space, address };
    this.layout.showPanel('dock', 'memory');
  }
}

export const [useWorkbench, provideWorkbench] = createContext<Workbench>();
