import type { StepRequest } from '../../shared/api/debug.ts';
import type { Moment, StepResult } from '../../shared/debug.ts';
import { SessionLog } from '../breakpoints/session-log.svelte.ts';
import type { DebugSession } from '../state/debugging.svelte.ts';
import type { Workbench } from '../state/workbench.ts';

export type Move = Pick<StepRequest, 'kind' | 'reverse' | 'until'>;

export interface StepTaken extends StepResult {
  session: DebugSession;
  from: Moment;
  reverse: boolean;
}

/** A key that is held down must not leave a long queue behind it. */
const MAX_WAITING = 8;

/** Takes steps one after another, each from where the last one ended. */
export class Stepper {
  readonly log: SessionLog;
  private readonly workbench: Workbench;
  private taken = $state.raw<StepTaken | null>(null);
  private queue = Promise.resolve();
  private waiting = $state(0);

  constructor(workbench: Workbench) {
    this.workbench = workbench;
    this.log = new SessionLog(workbench);
  }

  /** This is the step that led to the current moment, or null if the user came there another way. */
  readonly last = $derived.by(() => {
    const { session, moment } = this.workbench.debugging;
    return this.taken?.session === session && this.taken.moment === moment ? this.taken : null;
  });

  /** The service gave this count with the current moment, and the next request hands it back. */
  readonly unenteredMacros = $derived.by(() => {
    const { debugging, selection } = this.workbench;
    const source = selection.moment === undefined ? debugging.session?.overview : this.last;
    return source?.unenteredMacros ?? 0;
  });

  get isBusy(): boolean {
    return this.waiting > 0;
  }

  get entersLibrary(): boolean {
    return this.workbench.preferences.flag('debug.library') ?? false;
  }

  set entersLibrary(enters: boolean) {
    this.workbench.preferences.set('debug.library', enters);
  }

  /** Returns the options of a step that follow from the window's settings. */
  get stepOptions(): Pick<StepRequest, 'by' | 'library'> {
    return {
      by: this.workbench.code.showsDisassembly ? 'instruction' : 'line',
      library: this.entersLibrary,
    };
  }

  step(move: Move): void {
    const { debugging, notices } = this.workbench;
    const { session } = debugging;
    if (!session || this.waiting >= MAX_WAITING) return;
    this.waiting++;
    this.queue = this.queue.then(async () => {
      await notices.attempt(() => this.take(session, move));
      this.waiting--;
    });
  }

  private async take(session: DebugSession, move: Move): Promise<void> {
    const { breakpoints, connection, debugging } = this.workbench;
    const from = debugging.moment;
    if (from === null || debugging.session !== session) return;
    const { enabled } = breakpoints;
    const result = await connection.call('debug.step', {
      ...move,
      ...this.stepOptions,
      target: session.target,
      moment: from,
      unenteredMacros: this.unenteredMacros,
      breakpoints: enabled,
    });
    // The result is dropped if the user has gone elsewhere meanwhile.
    if (debugging.session !== session || debugging.moment !== from) return;
    this.taken = { ...result, session, from, reverse: move.reverse ?? false };
    debugging.seek(result.moment);
    if (result.logs.length === 0) return;
    const range = { from: Math.min(from, result.moment), to: Math.max(from, result.moment) };
    await this.log.add(session, { origin: from, ...range, breakpoints: enabled }, result);
  }
}
