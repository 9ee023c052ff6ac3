import { once } from 'node:events';
import { basename } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { AdapterMessage } from './dap-types.ts';

/** Splits an adapter's output into messages, and throws at any byte that is not part of one. */
function parseMessages(output: Buffer): AdapterMessage[] {
  const messages = [];
  for (let rest = output; rest.length > 0;) {
    const header = /^Content-Length: (\d+)\r\n\r\n/.exec(rest.toString('latin1', 0, 40));
    if (!header) throw new Error(`This is not the protocol: ${rest.toString('utf8', 0, 80)}`);
    const end = header[0].length + Number(header[1]);
    messages.push(JSON.parse(rest.toString('utf8', header[0].length, end)));
    rest = rest.subarray(end);
  }
  return messages;
}

/** Microsoft's test client, with shorthands for what an editor does at each stop. */
export class Editor extends DebugClient {
  /** This is the text of the `output` events since it was last emptied. */
  printed = '';
  private readonly received: Buffer[] = [];

  constructor(fromAdapter: Readable, toAdapter: Writable) {
    super('', '', 'zester');
    this.connect(fromAdapter, toAdapter);
    fromAdapter.on('data', (chunk) => this.received.push(chunk));
    this.on('output', ({ body }) => (this.printed += body.output));
  }

  get messages() {
    return parseMessages(Buffer.concat(this.received));
  }

  /** Sends a request about the one thread, and returns the body of the response. */
  async ask(command: string, args: object = {}) {
    return (await this.customRequest(command, { threadId: 1, ...args })).body;
  }

  async open(launch: object, client: object = {}) {
    await this.ask('initialize', { adapterID: 'zester', ...client });
    await Promise.all([once(this, 'initialized'), this.ask('launch', launch)]);
  }

  /** Sends a request that moves, and returns the body of the `stopped` event. */
  async move(command: string, args: object = {}) {
    const [[stopped]] = await Promise.all([once(this, 'stopped'), this.ask(command, args)]);
    return stopped.body;
  }

  /** Sends a request that ends the program, and returns its exit code. */
  async finish(command = 'continue') {
    const [[exited]] = await Promise.all([once(this, 'exited'), once(this, 'terminated'), this.ask(command)]);
    return exited.body.exitCode;
  }

  async frames(): Promise<DebugProtocol.StackFrame[]> {
    return (await this.ask('stackTrace')).stackFrames;
  }

  /** Lists the frames as `name file:line`. */
  async stack() {
    return (await this.frames()).map(
      ({ name, source, line }) => `${name} ${basename(source?.name ?? '')}:${line}`,
    );
  }

  async lineAfter(command: string, args: object = {}) {
    await this.move(command, args);
    return (await this.frames())[0].line;
  }

  async breakAt(path: string, ...breakpoints: DebugProtocol.SourceBreakpoint[]) {
    return (await this.ask('setBreakpoints', { source: { path }, breakpoints })).breakpoints;
  }

  async value(expression: string) {
    return (await this.ask('evaluate', { expression, context: 'hover' })).result;
  }

  /** Returns the reference of a scope, and its variables by name. */
  async scope(name: string, frame = 0) {
    const { scopes } = await this.ask('scopes', { frameId: (await this.frames())[frame].id });
    return this.expand(scopes.find((scope: DebugProtocol.Scope) => scope.name === name));
  }

  async expand({ variablesReference }: { variablesReference: number }, paging: object = {}) {
    const { variables } = await this.ask('variables', { variablesReference, ...paging });
    const named: Record<string, DebugProtocol.Variable> = Object.fromEntries(
      variables.map((variable: DebugProtocol.Variable) => [variable.name, variable]),
    );
    return { variablesReference, named };
  }
}
