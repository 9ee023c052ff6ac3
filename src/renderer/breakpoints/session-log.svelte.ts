import type { LogRange } from '../../shared/api/debug.ts';
import type { LogLine, LogPage, Moment, StepResult } from '../../shared/debug.ts';
import { printable } from '../../shared/format.ts';
import type { DebugSession } from '../state/debugging.svelte.ts';
import type { Workbench } from '../state/workbench.ts';
import { download } from '../ui/download.ts';
import { EMPTY_LOG, withStep, type Log } from './log.ts';

/** What the log points have written in the open debug session. */
export class SessionLog {
  isSaving = $state(false);
  private readonly workbench: Workbench;
  private kept = $state.raw<{ session: DebugSession; log: Log } | null>(null);

  constructor(workbench: Workbench) {
    this.workbench = workbench;
  }

  get lines(): LogLine[] {
    return this.log.lines;
  }

  /** How many lines were written but are not among `lines`. */
  get dropped(): number {
    return this.log.total - this.log.lines.length;
  }

  async add(session: DebugSession, range: LogRange, step: StepResult): Promise<void> {
    const { connection, layout } = this.workbench;
    const log = await withStep(this.log, range, step, (ranges) =>
      connection.call('debug.countLog', { target: session.target, ranges }),
    );
    this.kept = { session, log };
    layout.showPanel('dock', 'log');
  }

  clear(): void {
    this.kept = null;
  }

  /** Saves every line, the dropped ones too. */
  async save(): Promise<void> {
    const { notices, suite } = this.workbench;
    const [kept, suiteName] = [this.kept, suite.current?.name];
    if (!kept) return;
    this.isSaving = true;
    await notices.attempt(async () => download(await this.fileOf(kept.session, kept.log), suiteName, 'log'));
    this.isSaving = false;
  }

  private get log(): Log {
    return this.kept?.session === this.workbench.debugging.session ? this.kept.log : EMPTY_LOG;
  }

  /** Each batch of lines becomes a blob at once, because the browser keeps blobs outside the page's memory. */
  private async fileOf({ target, overview }: DebugSession, { ranges }: Log): Promise<Blob> {
    const parts: Blob[] = [];
    for (const range of ranges) {
      let from: Moment | null = range.from;
      while (from !== null) {
        const page: LogPage = await this.workbench.connection.call('debug.log', { ...range, target, from });
        const rows = page.lines.map(({ moment, text }) => `${moment - overview.start}\t${printable(text)}\n`);
        parts.push(new Blob([rows.join('')]));
        from = page.next;
      }
    }
    return new Blob(parts, { type: 'text/plain' });
  }
}
