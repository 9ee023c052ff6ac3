import { ExitedEvent, OutputEvent, TerminatedEvent } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { BreakpointPlace, StepRequest } from '../../../shared/api/debug.ts';
import type { Moment, StepResult } from '../../../shared/debug.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import { counted, printable } from '../../../shared/format.ts';
import type { Suspect } from '../../../shared/suspects.ts';
import { explainError } from '../../service/explain-error.ts';
import { THREAD_ID, type Arguments } from './arguments.ts';
import type { ActiveBreakpoint, BreakpointTable } from './breakpoints.ts';
import type { Debuggee } from './launch.ts';
import { failureStops, hasFailed, verdictText, type FailureStop } from './verdict.ts';

/** A pause, and a change of breakpoints, take effect between two stretches of this many cycles. */
const STRETCH_CYCLES = 2_000_000;
/** More unentered macros than there are means the outermost call. */
export const OUTERMOST = Number.MAX_SAFE_INTEGER;

const STOP_REASONS: Record<BreakpointPlace['kind'], string> = {
  line: 'breakpoint',
  label: 'function breakpoint',
  address: 'instruction breakpoint',
  watch: 'data breakpoint',
};

/** A macro's call and its first instruction are one moment, so a position also says which the user stands on. */
export interface Position {
  moment: Moment;
  unenteredMacros: number;
}

export interface Stop {
  position: Position;
  event: Omit<DebugProtocol.StoppedEvent['body'], 'threadId'>;
  exception?: FailureStop['exception'];
}

/** A move resolves to where it stopped, or to null if the debuggee has run off its end. */
export type Move = () => Promise<Stop | null>;

interface ExecutionParts {
  debuggee: Debuggee;
  breakpoints: BreakpointTable;
  options: Arguments<'launch'>;
  send(event: DebugProtocol.Event): void;
}

function positionOf({ moment, unenteredMacros = 0 }: StepResult): Position {
  return { moment, unenteredMacros };
}

function exceptionStop({ moment, exception }: FailureStop): Stop {
  const event = { reason: 'exception', description: 'Paused on a failed test', text: exception.description };
  return { position: { moment, unenteredMacros: 0 }, event, exception };
}

/** Moves through the recording, and tells the client where each move stops. */
export class Execution {
  stopsOnFailure = true;
  private readonly parts: ExecutionParts;
  private status: 'configuring' | 'moving' | 'ended' | Stop = 'configuring';
  private position: Position;
  private isPauseWanted = false;
  private onPause?: () => void;
  private hasShownVerdict = false;

  constructor(parts: ExecutionParts) {
    this.parts = parts;
    this.position = { moment: parts.debuggee.overview.start, unenteredMacros: OUTERMOST };
  }

  /** Returns the current stop, which is a new object each time. It throws if the program is not stopped. */
  requireStop(): Stop {
    const { status } = this;
    if (typeof status === 'object') return status;
    const reasons = {
      configuring: 'The program has not started. Send configurationDone first.',
      moving: 'The program is running. Pause it first.',
      ended: 'The program has ended. Launch it again.',
    };
    throw new UserError(reasons[status]);
  }

  get isConfiguring(): boolean {
    return this.status === 'configuring';
  }

  get isMoving(): boolean {
    return this.status === 'moving';
  }

  /** Starts a move, and returns at once. An event tells how it ended. */
  perform(move: Move): void {
    this.status = 'moving';
    this.isPauseWanted = false;
    void move()
      .catch((error: unknown): Stop | null => {
        if (this.status === 'ended') return null;
        this.print(explainError(error).message, 'stderr');
        return { position: this.position, event: { reason: 'pause' } };
      })
      .then((stop) => this.arrive(stop));
  }

  /** Asks a run to stop early. A step goes on to its end. */
  pause(): void {
    this.isPauseWanted = true;
    this.onPause?.();
  }

  /** Ends the debuggee without a verdict, so no exit code is sent. */
  terminate(): void {
    if (this.status !== 'ended') this.parts.send(new TerminatedEvent());
    this.status = 'ended';
  }

  async begin(): Promise<Stop | null> {
    const { noDebug, stopOnEntry } = this.parts.options;
    if (noDebug) return null;
    if (!stopOnEntry) return this.run({ reverse: false, includesStart: true });
    const { test, overview } = this.parts.debuggee;
    // A game test's replay begins with its checkpoint, which is not the test's own code.
    const first = overview.steps?.find(({ from, to }) => from < to);
    const afterCheckpoint = first?.kind === 'restore' ? first.to : overview.start;
    const moment = test?.status === 'passed' ? overview.focus : afterCheckpoint;
    return { position: { moment, unenteredMacros: OUTERMOST }, event: { reason: 'entry' } };
  }

  async step(request: Pick<StepRequest, 'kind' | 'reverse' | 'by'>): Promise<Stop> {
    const { debuggee, breakpoints, options } = this.parts;
    const { active } = breakpoints;
    const result = await debuggee.service.call('debug.step', {
      ...request,
      ...this.position,
      target: debuggee.target,
      library: options.stepIntoLibrary,
      breakpoints: active,
    });
    this.printLog(result, request.reverse);
    if (result.reason === 'breakpoint') return this.breakpointStop(result, active);
    if (result.reason === 'step') return { position: positionOf(result), event: { reason: 'step' } };
    return request.reverse ? this.startStop() : this.endStop();
  }

  async run({
    reverse,
    includesStart = false,
  }: {
    reverse: boolean;
    includesStart?: boolean;
  }): Promise<Stop | null> {
    const { debuggee, breakpoints, options } = this.parts;
    const { service, target } = debuggee;
    const from = this.position.moment;
    for (let isFirst = true; ; isFirst = false) {
      if (this.status === 'ended') return null;
      const { active } = breakpoints;
      if (active.length === 0) break;
      const result = await service.call('debug.runStretch', {
        target,
        moment: this.position.moment,
        cycles: STRETCH_CYCLES,
        reverse,
        includesStart: includesStart || !isFirst,
        library: options.stepIntoLibrary,
        breakpoints: active,
      });
      this.printLog(result, reverse);
      if (result.reason === 'breakpoint') return this.breakpointStop(result, active);
      if (result.reason === 'edge') break;
      this.position = positionOf(result);
      if (this.isPauseWanted) return { position: this.position, event: { reason: 'pause' } };
    }
    return reverse ? this.startStop() : this.reachEnd(from);
  }

  /** The end is a stop, so that the user can go back from it. Only a run that begins there ends the session. */
  private async reachEnd(from: Moment): Promise<Stop | null> {
    const { debuggee } = this.parts;
    const isFirstTime = !this.hasShownVerdict;
    this.showVerdict();
    const statement = this.stopsOnFailure ? failureStops(debuggee, [])?.statement : undefined;
    if (!statement) return isFirstTime || from < debuggee.overview.end ? this.endStop() : null;
    if (isFirstTime) return exceptionStop(failureStops(debuggee, await this.suspectsUnlessPaused())!.suspect);
    return from < statement.moment ? exceptionStop(statement) : null;
  }

  /** The search can take seconds, so a pause gives up on it, which leaves the diagnosis. */
  private suspectsUnlessPaused(): Promise<Suspect[]> {
    const paused = new Promise<Suspect[]>((resolve) => (this.onPause = () => resolve([])));
    if (this.isPauseWanted) this.pause();
    return Promise.race([this.parts.debuggee.suspects, paused]);
  }

  private breakpointStop(result: StepResult, active: ActiveBreakpoint[]): Stop {
    const { id, place } = active[result.breakpoint!];
    return {
      position: positionOf(result),
      event: { reason: STOP_REASONS[place.kind], hitBreakpointIds: [id] },
    };
  }

  private startStop(): Stop {
    const position = { moment: this.parts.debuggee.overview.start, unenteredMacros: OUTERMOST };
    return { position, event: { reason: 'entry', description: 'Paused at the start' } };
  }

  private endStop(): Stop {
    const { debuggee } = this.parts;
    const event = { reason: 'end', description: 'Paused at the end', text: verdictText(debuggee) };
    return { position: { moment: debuggee.overview.end, unenteredMacros: OUTERMOST }, event };
  }

  private arrive(stop: Stop | null): void {
    if (this.status === 'ended') return;
    const { send, debuggee } = this.parts;
    if (!stop) {
      this.showVerdict();
      send(new ExitedEvent(Number(hasFailed(debuggee))));
      return this.terminate();
    }
    this.status = stop;
    this.position = stop.position;
    const body = { ...stop.event, threadId: THREAD_ID, allThreadsStopped: true };
    send({ seq: 0, type: 'event', event: 'stopped', body });
  }

  private showVerdict(): void {
    if (!this.hasShownVerdict) this.print(verdictText(this.parts.debuggee));
    this.hasShownVerdict = true;
  }

  /** Prints the lines of log points in the order in which the move passed them. */
  private printLog({ logs, droppedLogs }: StepResult, reverse = false): void {
    const lines = logs.map(({ text }) => printable(text));
    if (droppedLogs) lines.push(`… and ${counted(droppedLogs, 'more line')}`);
    if (lines.length > 0) this.print((reverse ? lines.reverse() : lines).join('\n'));
  }

  private print(text: string, category = 'console'): void {
    if (this.status !== 'ended') this.parts.send(new OutputEvent(`${text}\n`, category));
  }
}
