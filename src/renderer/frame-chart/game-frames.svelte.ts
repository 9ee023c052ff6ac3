import type { FrameBlame } from '../../shared/frame-load.ts';
import type { Workbench } from '../state/workbench.ts';
import { pacedResource } from '../ui/paced-resource.svelte.ts';
import { resource, type Resource } from '../ui/resource.svelte.ts';
import { FrameSelection } from './frame-selection.svelte.ts';
import { withSeriesRanked } from './series.ts';

/** A real game spreads its work over many routines. With fewer bands, half of each bar is "(other)". */
const MAX_SERIES = 24;

/** Loads the frame chart of the shown run, and keeps its selection while the user visits the debugger. */
export class GameFrames {
  /** The value is null for a run that is too short to hold one frame's load. It stays while the next run's loads. */
  readonly chart: Resource<FrameSelection | null>;
  /** This says which routines took more in the selected frame than in a typical one. */
  readonly blame: Resource<FrameBlame>;
  private readonly workbench: Workbench;
  private lastNeeded: string | undefined;

  /** Call this inside a Svelte effect root, since it creates effects. */
  constructor(workbench: Workbench) {
    const { connection } = workbench;
    this.workbench = workbench;
    this.chart = resource(() => {
      const { run } = this;
      if (run === undefined) return null;
      return connection
        .call('profile.frameChart', { run, routines: MAX_SERIES })
        .then((chart) => (chart.work.length > 0 ? new FrameSelection(run, withSeriesRanked(chart)) : null));
    });
    this.blame = pacedResource(
      () => {
        if (!this.selection) return null;
        const { run, frame, range } = this.selection;
        // A range of one frame has no other to compare it with, so the whole run says what is typical.
        const peers = range && range.to > range.from ? range : {};
        return connection.call('profile.frameBlame', { run, frame, ...peers });
      },
      () => this.selection,
    );
  }

  /** Charting replays the whole run, so it waits until the Profile view is first in front. */
  private readonly run = $derived.by(() => {
    const { layout, profiling } = this.workbench;
    const shown = profiling.hasTests ? undefined : profiling.run;
    if (layout.view === 'profile') this.lastNeeded = shown;
    return shown === this.lastNeeded ? shown : undefined;
  });

  /** It is undefined until the shown run's own chart has loaded. */
  readonly selection = $derived.by(() => {
    const loaded = this.chart.value;
    return loaded && loaded.run === this.run ? loaded : undefined;
  });
}
