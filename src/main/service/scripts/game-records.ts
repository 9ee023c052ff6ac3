import type { GameTestRecording, RecordedGame, Track } from '../../../shared/recording.ts';
import type { RoutineProfile, RunSettings } from '../../../shared/results.ts';
import type { DriverState } from '../../script/loaded-games.ts';

/** Joins what one game's drivers have recorded. A game has a new driver whenever the script has a new thread. */
export class GameRecords {
  readonly recorded: RecordedGame;
  /** These are the figures of each driver, by its thread. */
  private readonly totals = new Map<number, Pick<DriverState, 'routines' | 'macros'>>();
  /** The latest driver counts its checkpoints from 0, and they start at this index of `recorded.checkpoints`. */
  private firstCheckpoint = 0;

  constructor(settings: RunSettings) {
    this.recorded = { settings, checkpoints: [] };
  }

  /** A routine has a row for each driver that ran it. */
  get routines(): RoutineProfile[] {
    return [...this.totals.values()].flatMap(({ routines }) => routines);
  }

  get macros(): RoutineProfile[] {
    return [...this.totals.values()].flatMap(({ macros }) => macros);
  }

  /** Takes a driver's state after a test, and returns that test's recording as the joined record numbers it. */
  add(
    thread: number,
    { checkpoints, ...totals }: DriverState,
    recording: GameTestRecording,
  ): GameTestRecording {
    if (!this.totals.has(thread)) this.firstCheckpoint = this.recorded.checkpoints.length;
    this.totals.set(thread, totals);
    this.recorded.checkpoints.push(...checkpoints.map((track) => this.renumbered(track)));
    return this.renumbered(recording);
  }

  private renumbered<Kind extends Track>(track: Kind): Kind {
    const events = track.events.map((event) =>
      event.kind === 'restore' ? { ...event, checkpoint: this.firstCheckpoint + event.checkpoint } : event,
    );
    return { ...track, events };
  }
}
