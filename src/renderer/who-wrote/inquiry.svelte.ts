import type { ValueSubject } from '../../shared/api/debug.ts';
import type { Moment, Provenance } from '../../shared/debug.ts';
import type { DebugSession } from '../state/debugging.svelte.ts';
import type { Workbench } from '../state/workbench.ts';

export interface Answer extends Provenance {
  session: DebugSession;
  subject: ValueSubject;
  askedAt: Moment;
}

/** "Who wrote this?": goes to the writer, and keeps the answer so that the user can follow it up or go back. */
export class Inquiry {
  private readonly workbench: Workbench;
  private latest = $state.raw<Answer | null>(null);

  constructor(workbench: Workbench) {
    this.workbench = workbench;
  }

  get answer(): Answer | null {
    return this.latest?.session === this.workbench.debugging.session ? this.latest : null;
  }

  ask(subject: ValueSubject): Promise<void> {
    const { connection, debugging, notices } = this.workbench;
    return notices.attempt(async () => {
      const { session, moment } = debugging;
      if (!session || moment === null) return;
      const provenance = await connection.call('debug.whoWrote', { target: session.target, moment, subject });
      if (debugging.session !== session || debugging.moment !== moment) return;
      this.latest = { ...provenance, session, subject, askedAt: moment };
      const found = provenance.writer ?? provenance.arrival;
      if (found) debugging.seek(found.moment);
    });
  }

  dismiss(): void {
    this.latest = null;
  }
}
