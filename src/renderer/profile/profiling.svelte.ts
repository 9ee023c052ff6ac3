import { SvelteMap } from 'svelte/reactivity';
import type { Connection } from '../../shared/api/index.ts';
import type { ProfileScope } from '../../shared/api/profile.ts';
import type { SourceLocation } from '../../shared/diagnostics.ts';
import type { FileCoverage, LineCost } from '../../shared/profile.ts';
import type { Layout } from '../state/layout.svelte.ts';
import type { Notices } from '../state/notices.svelte.ts';
import type { Preferences } from '../state/preferences.svelte.ts';
import type { Runs } from '../state/runs.svelte.ts';
import type { Selection } from '../state/selection.svelte.ts';

interface Parts {
  connection: Connection;
  preferences: Preferences;
  layout: Layout;
  notices: Notices;
  runs: Runs;
  selection: Selection;
}

export type Gutter = 'costs' | 'coverage';

const ANSWERS_KEPT = 50;

/** What is profiled, which gutters show it, and the figures that they need. */
export class Profiling {
  /** The line whose coverage mark was clicked. */
  askedLine = $state.raw<SourceLocation>();
  readonly #parts: Parts;
  readonly #answers = new SvelteMap<string, unknown>();
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- It is written while state is being derived.
  readonly #asked = new Set<string>();

  constructor(parts: Parts) {
    this.#parts = parts;
    let hadTests = true;
    parts.connection.on('suite.opened', () => (hadTests = true));
    parts.runs.onEnd(({ result }) => {
      if (!result) return;
      if (hadTests && result.frames !== undefined) parts.layout.view = 'profile';
      hadTests = result.frames === undefined;
    });
  }

  /** The key of the shown run, once it has finished. */
  readonly run = $derived.by(() => (this.#parts.runs.shown?.result ? this.#parts.runs.shown.key : undefined));
  readonly hasTests = $derived.by(() => this.#parts.runs.shown?.result?.frames === undefined);

  /** Whether the Profile view is of the selected test, and not of the whole run. */
  get isOfTest(): boolean {
    return this.hasTests && (this.#parts.preferences.flag('profile.ofTest') ?? false);
  }

  set isOfTest(isOfTest: boolean) {
    this.#parts.preferences.set('profile.ofTest', isOfTest);
  }

  readonly #test = $derived.by(() => {
    const { layout, selection } = this.#parts;
    return (this.isOfTest || layout.view !== 'profile') && selection.index >= 0 ? selection.index : undefined;
  });

  /** Outside the Profile view, it is always the selected test. */
  readonly scope = $derived<ProfileScope | null>(
    this.run === undefined ? null : { run: this.run, test: this.#test },
  );

  /** Each view remembers its own gutters. */
  shows(gutter: Gutter): boolean {
    const { preferences, layout } = this.#parts;
    return (
      preferences.flag(`gutter.${gutter}.${layout.view}`) ?? (gutter === 'costs' && layout.view === 'profile')
    );
  }

  show(gutter: Gutter, isShown: boolean): void {
    this.#parts.preferences.set(`gutter.${gutter}.${this.#parts.layout.view}`, isShown);
  }

  /** Undefined until the answer has come. */
  lineCosts(file: string): LineCost[] | undefined {
    const request = this.scope && { ...this.scope, file };
    return request
      ? this.#answer(request, () => this.#parts.connection.call('profile.lines', request))
      : undefined;
  }

  get coverage(): FileCoverage[] | undefined {
    const { run } = this;
    return run
      ? this.#answer(run, () => this.#parts.connection.call('profile.coverage', { run }))
      : undefined;
  }

  #answer<Value>(question: unknown, ask: () => Promise<Value>): Value | undefined {
    const key = JSON.stringify(question);
    if (!this.#asked.has(key)) {
      this.#asked.add(key);
      ask().then(
        (answer) => this.#keep(key, answer),
        (error: Error) => this.#parts.notices.warn(error.message),
      );
    }
    return this.#answers.get(key) as Value | undefined;
  }

  #keep(key: string, answer: unknown): void {
    this.#answers.set(key, answer);
    if (this.#answers.size <= ANSWERS_KEPT) return;
    const [oldest] = this.#answers.keys();
    this.#asked.delete(oldest);
    this.#answers.delete(oldest);
  }
}
