import { createContext } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import { on } from 'svelte/events';
import type { Comparison, TestChange } from '../../shared/comparison.ts';
import type { RunSummary } from '../../shared/history.ts';
import { storedRunId, storedRunKey } from '../../shared/run-keys.ts';
import { Run } from '../state/run.svelte.ts';
import type { Workbench } from '../state/workbench.ts';
import { resource, type Resource } from '../ui/resource.svelte.ts';

export interface Compared extends Comparison {
  before: number;
  after: number;
}

/** The run to compare with is given by its id, or by a rule that follows the shown run. */
type Reference = 'previous' | 'baseline' | number;

/** Holds the open suite's history and comparison. It has effects, so create it during a component's set-up. */
export class StoredRuns {
  readonly list: Resource<RunSummary[]>;
  readonly compared: Resource<Compared>;
  /** Why the latest run is not in the history. */
  problem = $state<string | null>(null);
  private readonly workbench: Workbench;
  private readonly idsOfLiveRuns = new SvelteMap<string, number>();
  private chosenReference = $state<Reference>();
  /** The past run that was asked for last, until it is shown, fails, or is no longer wanted. */
  private awaited = $state.raw<{ id: number } | null>(null);

  constructor(workbench: Workbench) {
    this.workbench = workbench;
    const { connection } = workbench;
    this.list = resource(() => connection.call('history.list', {}));
    this.compared = resource(() => {
      const [before, after] = [this.beforeId, this.afterId];
      if (before === undefined || after === undefined) return null;
      return connection
        .call('history.compare', { before, after })
        .then((found) => ({ ...found, before, after }));
    });

    $effect(() =>
      connection.on('run.stored', ({ run, id }) => {
        this.idsOfLiveRuns.set(run, id);
        this.problem = null;
        this.list.reload();
      }),
    );
    $effect(() => connection.on('run.notStored', ({ message }) => (this.problem = message)));
    $effect(() => connection.on('run.started', () => (this.awaited = null)));
    $effect(() => () => (this.awaited = null));
    // The user may be back from a terminal, where they ran or pinned something.
    $effect(() => on(window, 'focus', this.list.reload));
  }

  /** The runs are newest first. A new pin or label shows here at once, so that the next command sees it. */
  runs = $derived.by(() => this.list.value ?? []);
  /** The run in the panels, once it is in the history. */
  readonly shown = $derived.by(() => this.find(this.idOf(this.workbench.runs.shown)));
  readonly isPast = $derived.by(() => this.workbench.runs.shown?.isPast ?? false);

  readonly after = $derived<RunSummary | undefined>(this.shown ?? this.runs.at(0));
  /** The run that commands act on. While a run loads, this is ahead of `shown` and `after`. */
  readonly selected = $derived(this.find(this.awaited?.id) ?? this.after);
  readonly previous = $derived(this.runs.find(({ id }) => id < this.after!.id));
  readonly baseline = $derived(this.runs.find((run) => run.baseline && run !== this.after));
  readonly before = $derived.by(() => {
    const { reference } = this;
    return typeof reference === 'number' ? this.find(reference) : this[reference];
  });
  // These are plain ids, so that reloading the same runs does not request a new comparison.
  private readonly beforeId = $derived(this.before?.id);
  private readonly afterId = $derived(this.after?.id);

  /** This is the comparison if it is of the run in the panels, and otherwise undefined. */
  readonly ofShown = $derived.by(() => {
    const compared = this.compared.value;
    return compared?.after === this.shown?.id ? compared : undefined;
  });
  private readonly changesByIndex = $derived.by((): ReadonlyMap<number | undefined, TestChange[]> =>
    Map.groupBy(this.ofShown?.tests ?? [], ({ after }) => after?.index),
  );

  /** Returns the user's choice while it is valid, or else the baseline, or else the previous run. */
  get reference(): Reference {
    const chosen = this.chosenReference;
    if (typeof chosen === 'number' && this.find(chosen) && chosen !== this.afterId) return chosen;
    return chosen !== 'previous' && this.baseline ? 'baseline' : 'previous';
  }

  set reference(reference: Reference) {
    this.chosenReference = reference;
  }

  /** `index` counts the tests of the shown run. */
  changeOf(index: number): TestChange | undefined {
    return this.changesByIndex.get(index)?.[0];
  }

  /** Puts a run into the panels, with its sources as they were. */
  async show(id: number): Promise<void> {
    const { connection, notices, runs } = this.workbench;
    if (id === this.idOf(runs.latest)) return this.showLatest();
    const awaited = (this.awaited = { id });
    await notices.attempt(async () => {
      const result = await connection.call('history.result', { id });
      if (this.awaited !== awaited) return;
      const run = new Run(storedRunKey(id));
      run.end({ status: 'finished', result, buildMilliseconds: 0, runMilliseconds: 0 });
      runs.show(run);
    });
    if (this.awaited === awaited) this.awaited = null;
  }

  showLatest(): void {
    const { runs } = this.workbench;
    this.awaited = null;
    if (runs.latest) runs.show(runs.latest);
  }

  pin(id: number, pinned: boolean): Promise<void> {
    this.anticipate(id, { pinned });
    return this.change(() => this.workbench.connection.call('history.pin', { id, pinned }));
  }

  label(id: number, label: string): Promise<void> {
    this.anticipate(id, { label });
    return this.change(() => this.workbench.connection.call('history.label', { id, label }));
  }

  delete(ids: number[]): Promise<void> {
    return this.change(async () => {
      await this.workbench.connection.call('history.delete', { ids });
      if (this.isPast && this.shown && ids.includes(this.shown.id)) this.showLatest();
    });
  }

  /** Updates the list optimistically. The change lasts until the list has loaded again. */
  private anticipate(id: number, change: Partial<RunSummary>): void {
    this.runs = this.runs.map((run) => (run.id === id ? { ...run, ...change } : run));
  }

  /** The history answers in order, so the list is asked for at once. That drops an older one that is on its way. */
  private async change(action: () => Promise<unknown>): Promise<void> {
    const done = this.workbench.notices.attempt(action);
    this.list.reload();
    await done;
  }

  private idOf(run: Run | null): number | undefined {
    return run ? (storedRunId(run.key) ?? this.idsOfLiveRuns.get(run.key)) : undefined;
  }

  private find(id: number | undefined): RunSummary | undefined {
    return this.runs.find((run) => run.id === id);
  }
}

export const [useStoredRuns, provideStoredRuns] = createContext<StoredRuns>();
