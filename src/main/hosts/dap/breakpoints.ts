import type { DebugProtocol } from '@vscode/debugprotocol';
import { z } from 'zod';
import {
  MAX_BREAKPOINTS,
  breakpoint as breakpointSchema,
  type Breakpoint,
  type BreakpointPlace,
} from '../../../shared/api/debug.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import { isScriptPath } from '../../service/file-kinds.ts';
import type { Arguments, Conditions } from './arguments.ts';
import type { Debuggee } from './launch.ts';
import { parseDataId, parseReference } from './memory-references.ts';
import type { Sources } from './sources.ts';

export interface ActiveBreakpoint extends Breakpoint {
  id: number;
}

interface Answer {
  breakpoints: DebugProtocol.Breakpoint[];
}

/** Holds the client's breakpoints. Each request replaces one group: those of a file, or all of another kind. */
export class BreakpointTable {
  private readonly debuggee: Debuggee;
  private readonly sources: Sources;
  private readonly groups = new Map<string, ActiveBreakpoint[]>();
  private nextId = 1;

  constructor(debuggee: Debuggee, sources: Sources) {
    this.debuggee = debuggee;
    this.sources = sources;
  }

  /** These are the breakpoints that work in this build. */
  get active(): ActiveBreakpoint[] {
    return [...this.groups.values()].flat();
  }

  setLines({ source, breakpoints }: Arguments<'setBreakpoints'>): Promise<Answer> {
    const file = this.sources.fileOf(source);
    return this.replace(`lines of ${file}`, breakpoints, ({ line }) => {
      if (file === undefined)
        throw new UserError('This file is not part of the build that is being debugged.');
      if (isScriptPath(file))
        throw new UserError("The debugger steps through the game, so a script's line takes no breakpoint.");
      return { kind: 'line', file, line: this.sources.fromClientLine(line) };
    });
  }

  setFunctions({ breakpoints }: Arguments<'setFunctionBreakpoints'>): Promise<Answer> {
    return this.replace('functions', breakpoints, ({ name }) => ({ kind: 'label', name: name.trim() }));
  }

  setInstructions({ breakpoints }: Arguments<'setInstructionBreakpoints'>): Promise<Answer> {
    return this.replace('instructions', breakpoints, ({ instructionReference, offset }) => ({
      kind: 'address',
      address: parseReference(instructionReference, offset).address,
    }));
  }

  setData({ breakpoints }: Arguments<'setDataBreakpoints'>): Promise<Answer> {
    return this.replace('data', breakpoints, ({ dataId, accessType }) => {
      const { space, address, size } = parseDataId(dataId);
      const access = accessType === 'readWrite' ? 'both' : accessType;
      return { kind: 'watch', space, address: String(address), size, access };
    });
  }

  /** A breakpoint that cannot work is answered as unverified, with the reason, and does not spoil the others. */
  private async replace<Wanted extends Conditions>(
    group: string,
    list: Wanted[],
    placeOf: (wanted: Wanted) => BreakpointPlace,
  ): Promise<Answer> {
    const room = MAX_BREAKPOINTS - this.active.length + (this.groups.get(group)?.length ?? 0);
    const accepted: ActiveBreakpoint[] = [];
    const breakpoints: DebugProtocol.Breakpoint[] = [];
    for (const wanted of list) {
      const id = this.nextId++;
      try {
        if (accepted.length === room)
          throw new UserError(`No more than ${MAX_BREAKPOINTS} breakpoints can be set.`);
        const { breakpoint, line } = await this.check(placeOf(wanted), wanted);
        accepted.push({ ...breakpoint, id });
        breakpoints.push({ id, verified: true, line: line && this.sources.toClientLine(line) });
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        breakpoints.push({ id, verified: false, reason: 'failed', message: error.message });
      }
    }
    this.groups.set(group, accepted);
    return { breakpoints };
  }

  private async check(
    place: BreakpointPlace,
    { condition, hitCondition, logMessage }: Conditions,
  ): Promise<{ breakpoint: Breakpoint; line?: number }> {
    if (hitCondition)
      throw new UserError('Hits are not counted, since time runs both ways. Use a condition.');
    const parsed = breakpointSchema.safeParse({ place, condition, log: logMessage });
    if (!parsed.success) throw new UserError(z.prettifyError(parsed.error));
    const { service, target } = this.debuggee;
    const [{ problem, line }] = await service.call('debug.checkBreakpoints', {
      target,
      breakpoints: [parsed.data],
    });
    if (problem) throw new UserError(problem);
    return { breakpoint: parsed.data, line };
  }
}
