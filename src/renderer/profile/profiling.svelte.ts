import type { ProfileScope } from '../../shared/api/profile.ts';
import type { SourceLocation } from '../../shared/diagnostics.ts';
import type { FileCoverage, LineCost, LineCoverage } from '../../shared/profile.ts';
import { GameFrames } from '../frame-chart/game-frames.svelte.ts';
import { lasting } from '../state/lasting.svelte.ts';
import { messageOf } from '../state/notices.svelte.ts';
import type { Workbench } from '../state/workbench.ts';
import type { Resource } from '../ui/resource.svelte.ts';
import type { Chosen } from './chosen.ts';
import { colouringOf, routineNames } from './colours.ts';
import { RequestCache } from './request-cache.svelte.ts';

type Gutter = 'costs' | 'coverage';

/** Owns the profile's scope and the gutters' visibility, and loads the figures that the gutters need. */
export class Profiling {
  /** The line whose coverage mark was clicked. */
  askedLine = $state.raw<SourceLocation>();
  /** This routine or macro is selected in the Profile view. */
  chosen = $state.raw<Chosen>();
  readonly frames: GameFrames;
  private readonly workbench: Workbench;
  private readonly cache = new RequestCache();

  constructor(workbench: Workbench) {
    const { connection, layout, runs } = workbench;
    this.workbench = workbench;
    this.frames = lasting(() => new GameFrames(workbench));
    let hadTests = true;
    connection.on('suite.opened', () => {
      hadTests = true;
      this.chosen = undefined;
    });
    runs.onEnd(({ result, isPast }) => {
      if (!result || isPast) return;
      if (hadTests && result.frames !== undefined) layout.view = 'profile';
      hadTests = result.frames === undefined;
    });
  }

  /** The key of the shown run, once it has finished. */
  readonly run = $derived.by(() =>
    this.workbench.runs.shown?.result ? this.workbench.runs.shown.key : undefined,
  );
  readonly hasTests = $derived.by(() => this.workbench.runs.shown?.result?.frames === undefined);

  /** Whether the Profile view is of the selected test, and not of the whole run. */
  get isOfTest(): boolean {
    return this.hasTests && (this.workbench.preferences.flag('profile.ofTest') ?? false);
  }

  set isOfTest(isOfTest: boolean) {
    this.workbench.preferences.set('profile.ofTest', isOfTest);
  }

  private readonly test = $derived.by(() => {
    const { layout, selection } = this.workbench;
    return (this.isOfTest || layout.view !== 'profile') && selection.index >= 0 ? selection.index : undefined;
  });

  private readonly range = $derived.by(() =>
    this.workbench.layout.view === 'profile' ? (this.frames.selection?.range ?? null) : null,
  );

  /** Outside the Profile view, the scope is always the selected test, or the whole of a game's run. */
  readonly scope = $derived<ProfileScope | null>(
    this.run === undefined ? null : { run: this.run, test: this.test, ...this.range },
  );

  /** A game's routines keep the colours that its frame chart gives them, whatever range is selected. */
  readonly gameColouring = $derived.by(() =>
    colouringOf(routineNames(this.frames.chart.value?.chart.series ?? [])),
  );

  /** Each view remembers its own gutters. */
  shows(gutter: Gutter): boolean {
    const { preferences, layout } = this.workbench;
    return (
      preferences.flag(`gutter.${gutter}.${layout.view}`) ?? (gutter === 'costs' && layout.view === 'profile')
    );
  }

  show(gutter: Gutter, isShown: boolean): void {
    this.workbench.preferences.set(`gutter.${gutter}.${this.workbench.layout.view}`, isShown);
  }

  /** Returns undefined while loading. A gutter has no room for an error, so errors go to the banner. */
  lineCosts(file: string): LineCost[] | undefined {
    if (!this.scope) return undefined;
    const { connection, notices } = this.workbench;
    const request = { ...this.scope, file };
    return this.cache.get(request, () =>
      connection.call('profile.lines', request).catch((reason: unknown) => {
        notices.warn(messageOf(reason));
        return [];
      }),
    ).value;
  }

  /** The coverage is null until the shown run has finished. */
  get coverage(): Resource<FileCoverage[]> | null {
    const { run } = this;
    if (!run) return null;
    return this.cache.get(run, () => this.workbench.connection.call('profile.coverage', { run }));
  }

  coverageOf(file: string): LineCoverage[] | undefined {
    return this.coverage?.value?.find((covered) => covered.file === file)?.lines;
  }
}
