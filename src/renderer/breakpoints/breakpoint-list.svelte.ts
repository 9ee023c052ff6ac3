import { z } from 'zod';
import {
  breakpoint,
  MAX_BREAKPOINTS,
  type Breakpoint,
  type BreakpointPlace,
} from '../../shared/api/debug.ts';
import type { BreakpointStatus } from '../../shared/debug.ts';
import type { Workbench } from '../state/workbench.ts';
import { resource, type Resource } from '../ui/resource.svelte.ts';
import { anchorAt, findAnchor } from './anchors.ts';

const storedBreakpoint = breakpoint.extend({ enabled: z.boolean(), anchor: z.array(z.string()).optional() });
type StoredBreakpoint = z.infer<typeof storedBreakpoint>;

/** This is a breakpoint as it applies to the run on show. */
export interface ListedBreakpoint extends Breakpoint {
  index: number;
  enabled: boolean;
  /** This says why the breakpoint cannot work in this build. */
  problem?: string;
}

/** The open suite's breakpoints, watchpoints and log points. They are kept with the preferences. */
export class BreakpointList {
  /** This is the breakpoint in the dialog. A new one has no index. */
  editing = $state.raw<(Breakpoint & { index?: number }) | null>(null);
  private readonly workbench: Workbench;
  private readonly sources: Resource<Record<string, string[]>>;
  private readonly checked: Resource<{ of: StoredBreakpoint[]; statuses: BreakpointStatus[] }>;

  /** Call this inside a Svelte effect root, since it creates effects. */
  constructor(workbench: Workbench) {
    const { connection, debugging, runs } = workbench;
    this.workbench = workbench;
    this.sources = resource(async () => {
      const files = this.stored.flatMap(({ place }) => (place.kind === 'line' ? [place.file] : []));
      const wanted = runs.shown?.result ? files.filter((file, index) => files.indexOf(file) === index) : [];
      return Object.fromEntries(
        await Promise.all(wanted.map(async (file) => [file, await this.linesOf(file)])),
      );
    });
    this.checked = resource(() => {
      const [target, of] = [debugging.session?.target, this.followed];
      if (!target || of.length === 0) return null;
      const breakpoints = of.map(({ place, condition, log }) => ({ place, condition, log }));
      return connection
        .call('debug.checkBreakpoints', { target, breakpoints })
        .then((statuses) => ({ of, statuses }));
    });
  }

  private readonly key = $derived.by(() => this.workbench.suite.preferenceKey('breakpoints'));
  private readonly stored = $derived.by(() => this.workbench.preferences.list(this.key, storedBreakpoint));

  /** These are the stored breakpoints, with each line moved to where its text is in the run on show. */
  private readonly followed = $derived.by(() =>
    this.stored.map((stored): StoredBreakpoint => {
      const { place, anchor } = stored;
      const lines = place.kind === 'line' && this.sources.value?.[place.file];
      if (!lines || !anchor) return stored;
      return { ...stored, place: { ...place, line: findAnchor(lines, place.line, anchor) } };
    }),
  );

  readonly all = $derived.by(() =>
    this.followed.map(({ place, condition, log, enabled }, index): ListedBreakpoint => {
      const checked = this.checked.value;
      const { line, problem } = (checked?.of === this.followed && checked.statuses[index]) || {};
      const placed = place.kind === 'line' && line ? { ...place, line } : place;
      return { index, place: placed, condition, log, enabled, problem };
    }),
  );

  /** These are the enabled breakpoints, in the form that a step request takes. */
  readonly enabled = $derived(
    this.all.filter(({ enabled }) => enabled).map(({ place, condition, log }) => ({ place, condition, log })),
  );

  /** Returns the breakpoints on a line or an address. */
  at(wanted: BreakpointPlace): ListedBreakpoint[] {
    return this.all.filter(({ place }) =>
      place.kind === 'line' && wanted.kind === 'line'
        ? place.file === wanted.file && place.line === wanted.line
        : place.kind === 'address' && wanted.kind === 'address' && place.address === wanted.address,
    );
  }

  toggle(place: BreakpointPlace): void {
    const there = this.at(place).map(({ index }) => index);
    if (there.length > 0) this.remove(...there);
    else void this.save({ place });
  }

  /** Opens the dialog on the breakpoint that is there, or on a new one. */
  editAt(place: BreakpointPlace): void {
    this.editing = this.at(place).at(0) ?? { place };
  }

  /** Adds a breakpoint, or replaces the one at `index`. */
  save({ place, condition, log }: Breakpoint, index?: number): Promise<void> {
    return this.workbench.notices.attempt(async () => {
      if (index === undefined && this.stored.length >= MAX_BREAKPOINTS)
        throw new Error(`A suite can have ${MAX_BREAKPOINTS} breakpoints. Remove one first.`);
      const saved: StoredBreakpoint = {
        place,
        enabled: true,
        ...(condition && { condition }),
        ...(log && { log }),
      };
      if (place.kind === 'line') saved.anchor = anchorAt(await this.linesOf(place.file), place.line);
      this.store(index === undefined ? [...this.stored, saved] : this.stored.with(index, saved));
    });
  }

  enable(index: number, enabled: boolean): void {
    this.store(this.stored.with(index, { ...this.stored[index], enabled }));
  }

  remove(...indexes: number[]): void {
    this.store(this.stored.filter((_, index) => !indexes.includes(index)));
  }

  private store(list: StoredBreakpoint[]): void {
    this.workbench.preferences.set(this.key, list);
  }

  private async linesOf(file: string): Promise<string[]> {
    const { connection, runs } = this.workbench;
    const { text } = await connection.call('run.source', { run: runs.shown!.key, file });
    return text?.split(/\r\n?|\n/) ?? [];
  }
}
