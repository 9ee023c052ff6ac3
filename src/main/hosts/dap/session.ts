import { basename } from 'node:path';
import { OutputEvent } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { StepRequest } from '../../../shared/api/debug.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import { testLabel } from '../../../shared/results.ts';
import { FAILURE_FILTER, type Arguments, type Command } from './arguments.ts';
import { BreakpointTable } from './breakpoints.ts';
import { Execution, OUTERMOST, type Move, type Position, type Stop } from './execution.ts';
import { Inspection } from './inspection.ts';
import type { Debuggee } from './launch.ts';
import { MachineView } from './machine-view.ts';
import { matchReference } from './memory-references.ts';
import { disassemble, readMemory } from './memory.ts';
import { Sources } from './sources.ts';
import { findWriter, watchOnRange, watchOnValue } from './writes.ts';

/** A handler returns the body of its response. */
export type Handlers<Name extends Command> = {
  [Each in Name]: (args: Arguments<Each>) => Promise<object | void> | object | void;
};

/** These requests need no launch. */
export type LifecycleCommand = 'initialize' | 'launch' | 'threads' | 'terminate' | 'disconnect';
export type SessionHandlers = Handlers<Exclude<Command, LifecycleCommand>>;

interface SessionParts {
  debuggee: Debuggee;
  /** These are the source files of the build. */
  files: string[];
  client: Arguments<'initialize'>;
  options: Arguments<'launch'>;
  send(event: DebugProtocol.Event): void;
  /** Runs an action just after the response to the current request, which must come before the events that it causes. */
  afterResponse(action: () => void): void;
}

/** Answers the requests about a launched program. */
export class Session {
  readonly execution: Execution;
  private readonly parts: SessionParts;
  private readonly sources: Sources;
  private readonly breakpoints: BreakpointTable;
  private readonly inspections = new WeakMap<Stop, Inspection>();
  private lastId = 0;

  constructor(parts: SessionParts) {
    this.parts = parts;
    this.sources = new Sources(parts.debuggee, parts.files, parts.client);
    this.breakpoints = new BreakpointTable(parts.debuggee, this.sources);
    this.execution = new Execution({ ...parts, breakpoints: this.breakpoints });
  }

  get name(): string {
    const { test, suitePath } = this.parts.debuggee;
    return test ? testLabel(test) : basename(suitePath);
  }

  readonly handlers: SessionHandlers = {
    configurationDone: () => {
      if (!this.execution.isConfiguring) throw new UserError('The program has started already.');
      this.parts.afterResponse(() => this.execution.perform(() => this.execution.begin()));
    },

    setBreakpoints: (args) => this.breakpoints.setLines(args),
    setFunctionBreakpoints: (args) => this.breakpoints.setFunctions(args),
    setInstructionBreakpoints: (args) => this.breakpoints.setInstructions(args),
    setDataBreakpoints: (args) => this.breakpoints.setData(args),
    dataBreakpointInfo: (args) => this.dataBreakpointInfo(args),
    setExceptionBreakpoints: ({ filters }) => {
      this.execution.stopsOnFailure = filters.includes(FAILURE_FILTER);
    },

    continue: () => {
      this.move(() => this.execution.run({ reverse: false }));
      return { allThreadsContinued: true };
    },
    reverseContinue: () => this.move(() => this.execution.run({ reverse: true })),
    pause: () => {
      // A pause may cross the event of a stop on its way here, and is then no mistake.
      if (this.execution.isMoving) this.execution.pause();
      else this.execution.requireStop();
    },
    next: (args) => this.step(args, { kind: 'over' }),
    stepIn: (args) => this.step(args, { kind: 'into' }),
    stepOut: (args) => this.step(args, { kind: 'out' }),
    stepBack: (args) => this.step(args, { kind: 'over', reverse: true }),
    restartFrame: async ({ frameId }) => {
      const { frame, isMacro } = (await this.inspect()).row(frameId);
      if (isMacro) throw new UserError('A macro cannot be restarted. Restart the routine that it is in.');
      this.jump({ moment: frame.entered, unenteredMacros: OUTERMOST }, 'restart');
    },

    stackTrace: async (args) => (await this.inspect()).stackTrace(args),
    exceptionInfo: () => {
      const { exception } = this.execution.requireStop();
      if (!exception) throw new UserError('The program has not stopped on a failure.');
      return exception;
    },
    scopes: async (args) => (await this.inspect()).scopes(args),
    variables: async (args) => (await this.inspect()).variables(args),
    evaluate: async (args) => (await this.inspect()).evaluate(args),
    readMemory: async (args) => readMemory((await this.inspect()).view, args),
    disassemble: async (args) => disassemble((await this.inspect()).view, this.sources, args),
    source: async ({ source, sourceReference }) => ({
      content: await this.sources.textOf({ sourceReference, ...source }),
    }),
    loadedSources: () => ({ sources: this.sources.all() }),

    whoWrote: async (args) => {
      const inspection = await this.inspect();
      const { moment, message } = await findWriter(inspection.view, await inspection.valueOf(args));
      this.parts.send(new OutputEvent(`${message}\n`));
      if (moment !== undefined) this.jump({ moment, unenteredMacros: 0 }, 'goto');
      return { found: moment !== undefined, message };
    },
  };

  private move(move: Move): void {
    this.execution.requireStop();
    this.parts.afterResponse(() => this.execution.perform(move));
  }

  private step({ granularity }: Arguments<'next'>, request: Pick<StepRequest, 'kind' | 'reverse'>): void {
    const by = granularity === 'instruction' ? 'instruction' : 'line';
    this.move(() => this.execution.step({ ...request, by }));
  }

  private jump(position: Position, reason: string): void {
    this.move(async () => ({ position, event: { reason } }));
  }

  private async inspect(): Promise<Inspection> {
    const stop = this.execution.requireStop();
    const known = this.inspections.get(stop);
    if (known) return known;
    const { debuggee, options } = this.parts;
    const state = await debuggee.service.call('debug.state', {
      ...stop.position,
      target: debuggee.target,
      library: options.stepIntoLibrary,
    });
    const inspection = new Inspection(new MachineView(debuggee, state), this.sources, () => ++this.lastId);
    this.inspections.set(stop, inspection);
    return inspection;
  }

  private async dataBreakpointInfo({
    variablesReference,
    name,
    bytes,
  }: Arguments<'dataBreakpointInfo'>): Promise<DebugProtocol.DataBreakpointInfoResponse['body']> {
    const address = variablesReference ? undefined : matchReference(name);
    if (address) return watchOnRange(name, { ...address, size: bytes ?? 1 });
    const inspection = await this.inspect();
    const value = await inspection.valueOf(
      variablesReference ? { variablesReference, name } : { expression: name },
    );
    return watchOnValue(value, bytes);
  }
}
