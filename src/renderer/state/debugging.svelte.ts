import type { DebugTarget } from '../../shared/api/debug.ts';
import { clamp } from '../../shared/clamp.ts';
import type { DebugOverview, Moment, MomentState } from '../../shared/debug.ts';
import { pacedResource } from '../ui/paced-resource.svelte.ts';
import type { Resource } from '../ui/resource.svelte.ts';
import type { Workbench } from './workbench.ts';

/** A session is a target that the debugger has opened. */
export interface DebugSession {
  target: DebugTarget;
  overview: DebugOverview;
}

/** Most `debug.*` requests begin with these fields. */
export interface AtMoment {
  target: DebugTarget;
  moment: Moment;
}

export interface FollowedResource<Value> extends Resource<Value> {
  /** Whether `value` is still that of an earlier session. */
  readonly isStale: boolean;
}

/** This class alone owns the debugger's current moment. The hovered moment is kept apart, and only previews. */
export class Debugging {
  /** This holds the last session that was opened, and keeps it while the next one loads. */
  readonly opening: Resource<DebugSession>;
  /** This holds the machine's state at `shown`, and keeps it while the next one loads. */
  readonly state: FollowedResource<MomentState>;
  /** This is the memory panel's cursor. */
  chosenByte = $state.raw<{ space: string; address: number } | null>(null);
  private readonly workbench: Workbench;
  private hoveredMoment = $state.raw<AtMoment | null>(null);
  private pinnedMoment = $state.raw<AtMoment | null>(null);
  private lastNeeded: DebugTarget | null = null;

  /** Call this inside a Svelte effect root, since it creates effects. */
  constructor(workbench: Workbench) {
    const { connection } = workbench;
    this.workbench = workbench;
    this.opening = pacedResource(
      () => {
        const target = this.wanted;
        return target && connection.call('debug.open', { target }).then((overview) => ({ target, overview }));
      },
      () => this.wanted,
    );
    this.state = this.follow((at) => {
      const { stepper } = workbench;
      const unenteredMacros = this.hovered === null ? stepper.unenteredMacros : 0;
      return connection.call('debug.state', { ...at, unenteredMacros, library: stepper.entersLibrary });
    });
  }

  // The target goes through JSON, so that an equal target stays the same object and is not opened again.
  private readonly selectedText = $derived.by(() => {
    const { runs, selection } = this.workbench;
    return JSON.stringify(runs.shown?.result ? selection.target : null);
  });
  private readonly selected = $derived(JSON.parse(this.selectedText) as DebugTarget | null);

  /** Opening runs the whole target again, so it waits for the Tests view. What is open stays so behind other views. */
  private readonly wanted = $derived.by(() => {
    if (this.workbench.layout.view === 'tests') this.lastNeeded = this.selected;
    return this.selected === this.lastNeeded ? this.selected : null;
  });

  /** This is the session of the selected target. It is null while that loads, or if it cannot be debugged. */
  readonly session = $derived.by(() => {
    const opened = this.opening.value;
    return opened?.target === this.wanted ? opened : null;
  });

  /** Steps start from this moment. */
  readonly moment = $derived.by((): Moment | null => {
    if (!this.session) return null;
    const { start, end, focus } = this.session.overview;
    const { selection, suspects } = this.workbench;
    return clamp(selection.moment ?? suspects.openingMoment ?? focus, start, end);
  });
  readonly hovered = $derived.by(() => this.inSession(this.hoveredMoment));
  readonly pinned = $derived.by(() => this.inSession(this.pinnedMoment));
  /** The panels show this moment. */
  readonly shown = $derived(this.hovered ?? this.moment);

  /** Whether there is something to debug, or soon will be again. */
  get isActive(): boolean {
    return this.wanted !== null || this.state.value !== undefined;
  }

  seek(moment: Moment): void {
    this.hoveredMoment = null;
    this.workbench.selection.selectMoment(moment);
  }

  /** Previews a moment in every panel, until called with null. */
  hover(moment: Moment | null): void {
    this.hoveredMoment = this.at(moment);
  }

  pin(moment: Moment | null): void {
    this.pinnedMoment = this.at(moment);
  }

  /**
   * Loads a panel's data for the shown moment, and again whenever that moves. Call this while a component is being set
   * up.
   */
  follow<Value>(
    load: (at: AtMoment, overview: DebugOverview) => Promise<Value> | null,
  ): FollowedResource<Value> {
    const answers = pacedResource(
      () => {
        const at = this.at(this.shown);
        const session = this.session!;
        return at && Promise.resolve(load(at, session.overview)).then((answer) => ({ answer, session }));
      },
      () => this.session,
    );
    const { opening } = this;
    const { runs, selection } = this.workbench;
    const error = $derived(opening.error ?? answers.error);
    const isExpected = $derived(!answers.value && error === undefined && (this.wanted !== null || runs.busy));
    // The last answer outlasts the gap between two sessions, and a rerun of its test, so that panels do not flash.
    let last: { answer: Value | null; test: number } | undefined;
    const value = $derived.by(() => {
      if (answers.value) last = { ...answers.value, test: selection.index };
      else if (!isExpected || (!this.wanted && last?.test !== selection.index)) last = undefined;
      return last?.answer ?? undefined;
    });
    const isStale = $derived(value !== undefined && answers.value?.session !== this.session);
    return {
      get value() {
        return value;
      },
      get error() {
        return error;
      },
      get loading() {
        return isExpected || answers.loading;
      },
      get isStale() {
        return isStale;
      },
      reload: () => (opening.error === undefined ? answers : opening).reload(),
    };
  }

  private at(moment: Moment | null): AtMoment | null {
    return this.session && moment !== null ? { target: this.session.target, moment } : null;
  }

  private inSession(at: AtMoment | null): Moment | null {
    return at && at.target === this.session?.target ? at.moment : null;
  }
}
