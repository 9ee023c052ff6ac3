import type { ProfileScope } from '../../shared/api/profile.ts';
import type { SourceLocation } from '../../shared/diagnostics.ts';
import type { FileCoverage, LineCost, LineCoverage } from '../../shared/profile.ts';
import { messageOf } from '../state/notices.svelte.ts';
import type { Workbench } from '../state/workbench.ts';
import type { Resource } from '../ui/resource.svelte.ts';
import { Answers } from './answers.svelte.ts';

type Gutter = 'costs' | 'coverage';

/** What is profiled, which gutters show it, and the figures that they need. */
export class Profiling {
  /** The line whose coverage mark was clicked. */
  askedLine = $state.raw<SourceLocation>();
  private readonly workbench: Workbench;
  private readonly answers = new Answers();

  constructor(workbench: Workbench) {
    const { connection, layout, runs } = workbench;
    this.workbench = workbench;
    let hadTests = true;
    connection.on('suite.opened', () => (hadTests = true));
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

  /** Outside the Profile view, it is always the selected test. */
  readonly scope = $derived<ProfileScope | null>(
    this.run === undefined ? null : { run: this.run, test: this.test },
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

  /** Undefined until the answer has come. A gutter has no room for an error, so that goes to the banner. */
  lineCosts(file: string): LineCost[] | undefined {
    if (!this.scope) return undefined;
    const { connection, notices } = this.workbench;
    const request = { ...this.scope, file };
    return this.answers.to(request, () =>
      connection.call('profile.lines', request).catch((reason: unknown) => {
        notices.warn(messageOf(reason));
        return [];
      }),
    ).value;
  }

  /** Null until the shown run has finished. */
  get coverage(): Resource<FileCoverage[]> | null {
    const { run } = this;
    if (!run) return null;
    return this.answers.to(run, () => this.workbench.connection.call('profile.coverage', { run }));
  }

  coverageOf(file: string): LineCoverage[] | undefined {
    return this.coverage?.value?.find((covered) => covered.file === file)?.lines;
  }
}
