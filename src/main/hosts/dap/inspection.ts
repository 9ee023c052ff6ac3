import type { DebugProtocol } from '@vscode/debugprotocol';
import type { MomentState, StackFrame } from '../../../shared/debug.ts';
import { UserError, type MacroCall } from '../../../shared/diagnostics.ts';
import type { Locals } from '../../../shared/locals.ts';
import { stackRows, type StackRow } from '../../../shared/stack-rows.ts';
import type { Arguments } from './arguments.ts';
import type { MachineView } from './machine-view.ts';
import { cpuReference, formatReference } from './memory-references.ts';
import type { Sources } from './sources.ts';
import * as values from './values.ts';
import type { Value } from './values.ts';

type Container = () => Promise<Value[]> | Value[];
type Reference = Pick<DebugProtocol.Variable, 'variablesReference' | 'indexedVariables' | 'memoryReference'>;

/** Returns the call stack without the macros that the user has yet to step into. */
function enteredStack({ callStack: [top, ...callers], currentLine }: MomentState): StackFrame[] {
  if (!currentLine) return [top, ...callers];
  const { macros = [], place } = top;
  const isUsers = ({ file, line }: MacroCall): boolean =>
    macros.some((call) => call.file === file && call.line === line);
  const unentered = Math.max(0, macros.length - currentLine.enteredMacros.filter(isUsers).length);
  return [
    { ...top, place: { ...place, location: currentLine.location }, macros: macros.slice(unentered) },
    ...callers,
  ];
}

/** At its end a test has arrived at the next one, which is no part of it. Its own last line is shown instead. */
function shownStack({ state, debuggee: { test, overview } }: MachineView): StackFrame[] {
  const [{ jumpedFrom, ...top }] = state.callStack;
  if (!jumpedFrom || test?.status !== 'passed' || state.moment < overview.end) return enteredStack(state);
  return [{ ...top, place: { ...top.place, location: jumpedFrom.place.location }, macros: [] }];
}

/** Answers questions about one stop. The ids of its frames and containers mean nothing at any other. */
export class Inspection {
  readonly view: MachineView;
  private readonly sources: Sources;
  private readonly nextId: () => number;
  private readonly calls: StackFrame[];
  private readonly rows: Map<number, StackRow>;
  private readonly containers = new Map<number, Container>();

  /** `nextId` must never repeat itself in a session. */
  constructor(view: MachineView, sources: Sources, nextId: () => number) {
    this.view = view;
    this.sources = sources;
    this.nextId = nextId;
    this.calls = shownStack(view);
    this.rows = new Map(stackRows(this.calls).map((row) => [nextId(), row]));
  }

  stackTrace({ startFrame, levels }: Arguments<'stackTrace'>): DebugProtocol.StackTraceResponse['body'] {
    const rows = [...this.rows].slice(startFrame, levels ? startFrame + levels : undefined);
    const stackFrames = rows.map(([id, { name, place, isMacro, frame }]): DebugProtocol.StackFrame => ({
      id,
      name: isMacro ? `${name} (macro)` : frame.isInterrupt ? `${name} (interrupt)` : name,
      ...(place.location ? this.sources.positionOf(place.location) : { line: 0, column: 0 }),
      instructionPointerReference: cpuReference(place.address),
      canRestart: !isMacro,
      ...(frame.isLibrary && { presentationHint: 'subtle' }),
    }));
    return { stackFrames, totalFrames: this.rows.size };
  }

  row(frameId: number): StackRow {
    const row = this.rows.get(frameId);
    if (!row) throw new UserError(`There is no frame ${frameId} at this stop. Ask for the stack again.`);
    return row;
  }

  async scopes({ frameId }: Arguments<'scopes'>): Promise<DebugProtocol.ScopesResponse['body']> {
    const { view } = this;
    const scopes: DebugProtocol.Scope[] = [];
    const add = (name: string, container: Container, presentationHint?: string): void =>
      void scopes.push({
        name,
        variablesReference: this.register(container),
        expensive: false,
        presentationHint,
      });

    const { function: owner, variables, note } = await this.localsOf(frameId);
    const locals = [...variables.map(values.localValue), ...(note ? [{ name: 'note', text: note }] : [])];
    const isInnermost = this.row(frameId).frame === this.calls[0];
    if (owner) add(isInnermost ? 'Locals' : 'Locals at the call', () => locals, 'locals');
    add('Registers', () => values.registerValues(view), 'registers');
    add('Flags', () => values.flagValues(view));
    if (values.ramVariables(view).length > 0) add('Variables', () => values.ramValues(view));
    add('Machine', () => values.machineValues(view));
    return { scopes };
  }

  async variables(args: Arguments<'variables'>): Promise<DebugProtocol.VariablesResponse['body']> {
    const { variablesReference, filter, start, count } = args;
    const all = await this.contentsOf(variablesReference);
    const wanted = all.filter(({ name }) => !filter || name.startsWith('[') === (filter === 'indexed'));
    const variables = wanted.slice(start, count ? start + count : undefined).map((value) => ({
      name: value.name,
      value: value.text,
      evaluateName: value.expression,
      ...this.referencesOf(value),
    }));
    return { variables };
  }

  async evaluate(args: Arguments<'evaluate'>): Promise<DebugProtocol.EvaluateResponse['body']> {
    const value = await this.valueOf(args);
    return { result: value.text, ...this.referencesOf(value) };
  }

  async valueOf(
    wanted: Arguments<'evaluate'> | { variablesReference: number; name: string },
  ): Promise<Value> {
    if ('expression' in wanted) {
      const { variables } = await this.localsOf(wanted.frameId);
      return values.valueOfExpression(this.view, wanted.expression, variables);
    }
    const value = (await this.contentsOf(wanted.variablesReference)).find(({ name }) => name === wanted.name);
    if (!value) throw new UserError(`There is no variable called "${wanted.name}" there.`);
    return value;
  }

  /** A caller's locals are read just before its call, since the registers that locate them have changed since. */
  private localsOf(frameId: number | undefined): Promise<Locals> {
    const index = frameId === undefined ? 0 : this.calls.indexOf(this.row(frameId).frame);
    if (index === 0) return this.view.locals();
    const [callee, caller] = this.calls.slice(index - 1);
    // A very deep stack is listed without its middle, and a script's call has no caller in the game.
    const isKnown = callee.depth === caller.depth + 1 && callee.entered > caller.entered && !caller.script;
    return isKnown ? this.view.locals(callee.entered - 1) : Promise.resolve({ variables: [] });
  }

  private async contentsOf(reference: number): Promise<Value[]> {
    const container = this.containers.get(reference);
    if (!container)
      throw new UserError(
        `There is no variablesReference ${reference} at this stop. Ask for the scopes again.`,
      );
    return container();
  }

  private referencesOf({ children, length, memory }: Value): Reference {
    return {
      variablesReference: children ? this.register(children) : 0,
      indexedVariables: length,
      memoryReference: memory && formatReference(memory),
    };
  }

  private register(container: Container): number {
    const id = this.nextId();
    this.containers.set(id, container);
    return id;
  }
}
