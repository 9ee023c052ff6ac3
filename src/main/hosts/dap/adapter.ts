import type { Readable, Writable } from 'node:stream';
import { DebugSession, InitializedEvent, OutputEvent, Response, TerminatedEvent } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { z } from 'zod';
import { UserError } from '../../../shared/diagnostics.ts';
import { explainError } from '../../service/explain-error.ts';
import type { Service } from '../../service/service.ts';
import { argumentSchemas, THREAD_ID, type Arguments, type Command } from './arguments.ts';
import { CAPABILITIES } from './capabilities.ts';
import { launch } from './launch.ts';
import { Session, type Handlers, type LifecycleCommand } from './session.ts';
import { printableLines } from './verdict.ts';

/** These requests do not wait their turn, so that they can end a launch whose build hangs. */
const URGENT_COMMANDS = ['disconnect', 'terminate'];
/** Clients tell errors apart by their text, so all have this id. */
const ERROR_ID = 1;

/** Serves one client. It checks each request, and answers them in the order in which they came. */
export class Adapter extends DebugSession {
  private readonly service: Service;
  private readonly ended = Promise.withResolvers<void>();
  private readonly cancellation = new AbortController();
  private client: Arguments<'initialize'> | null = null;
  private session: Session | null = null;
  private lastAnswer: Promise<void> = Promise.resolve();
  private followUps: (() => void)[] = [];

  /** A launch replaces the service's open suite, and gives its own consents there. */
  constructor(service: Service) {
    super();
    this.service = service;
  }

  /** Resolves once the client has disconnected or its input has closed, to what was wrong with the streams, if anything. */
  async serve(input: Readable, output: Writable): Promise<string | undefined> {
    let fault: string | undefined;
    this.on('error', ({ body }: DebugProtocol.Event) => (fault ??= body));
    input.on('end', () => this.shutdown());
    this.start(input, output);
    await this.ended.promise;
    await this.service.call('suite.close', {});
    return fault;
  }

  /** The library calls this when a stream closes or fails, or carries something other than JSON. */
  override shutdown(): void {
    this.cancelLaunch();
    this.session?.execution.terminate();
    this.ended.resolve();
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    if (URGENT_COMMANDS.includes(request.command)) void this.answer(request);
    else this.lastAnswer = this.lastAnswer.then(() => this.answer(request));
  }

  private readonly lifecycle: Handlers<LifecycleCommand> = {
    initialize: (args) => {
      if (this.client) throw new UserError('The adapter is initialized already.');
      this.client = args;
      return CAPABILITIES;
    },
    launch: (args) => this.launch(args),
    threads: () => ({ threads: this.session ? [{ id: THREAD_ID, name: this.session.name }] : [] }),
    terminate: async () => {
      this.cancelLaunch();
      await this.service.call('run.cancel', {});
      this.followUps.push(() =>
        this.session ? this.session.execution.terminate() : this.sendEvent(new TerminatedEvent()),
      );
    },
    disconnect: () => void this.followUps.push(() => this.shutdown()),
  };

  private cancelLaunch(): void {
    this.cancellation.abort(new UserError('The launch was cancelled.'));
  }

  private async launch(options: Arguments<'launch'>): Promise<void> {
    const { client, service } = this;
    if (!client) throw new UserError('Send initialize before launch.');
    if (this.session)
      throw new UserError('A program is launched already. Start another adapter for the next.');
    const print = (text: string): void => this.sendEvent(new OutputEvent(text, 'stdout'));
    const debuggee = await launch(service, options, print, this.cancellation.signal);
    const files = await service.call('debug.sources', { target: debuggee.target });
    this.cancellation.signal.throwIfAborted();
    const printed = debuggee.test?.consoleText;
    if (printed) print(`${printableLines(printed.trimEnd())}\n`);
    this.session = new Session({
      debuggee,
      files,
      client,
      options,
      send: (event) => this.sendEvent(event),
      afterResponse: (action) => this.followUps.push(action),
    });
    // Breakpoints can be checked only against a build, so the client is asked for them no sooner.
    this.sendEvent(new InitializedEvent());
  }

  private async handle({ command, arguments: args }: DebugProtocol.Request): Promise<object | void> {
    if (!Object.hasOwn(argumentSchemas, command))
      throw new UserError(`Zester has no request called "${command}".`);
    const parsed = argumentSchemas[command as Command].safeParse(args ?? {});
    if (!parsed.success)
      throw new UserError(`Bad arguments for ${command}:\n${z.prettifyError(parsed.error)}`);
    const handler = { ...this.session?.handlers, ...this.lifecycle }[command as Command];
    if (!handler) throw new UserError(`Launch a program before sending ${command}.`);
    return handler(parsed.data as never);
  }

  private async answer(request: DebugProtocol.Request): Promise<void> {
    const response: DebugProtocol.Response = new Response(request);
    try {
      response.body = await this.handle(request);
    } catch (error) {
      // The text goes in as a variable, so that braces in it are not taken for placeholders.
      const variables = { _reason: explainError(error).message };
      const showUser = request.command === 'launch' && !this.cancellation.signal.aborted;
      return this.sendErrorResponse(response, { id: ERROR_ID, format: '{_reason}', variables, showUser });
    }
    this.sendResponse(response);
    for (const action of this.followUps.splice(0)) action();
  }
}
