import type { CodePlace } from '../../shared/debug.ts';
import type { SourceLocation } from '../../shared/diagnostics.ts';
import { describeEffect } from '../registers/changes.ts';
import type { Workbench } from '../state/workbench.ts';
import { resource, type Resource } from '../ui/resource.svelte.ts';

/** Owns what the code pane shows: the source or the disassembly, and the position in it. */
export class CodeView {
  /** The disassembly's counterpart of the caret. */
  caretAddress = $state<number>();
  /** An address that the user asked to see in the disassembly. Moving in time forgets it. */
  browsed = $derived.by((): { address: number } | null => {
    void [this.workbench.debugging.session, this.workbench.debugging.shown];
    return null;
  });
  /** The file of `location`. Its text is null if the run does not have it. */
  readonly source: Resource<{ file: string; text: string | null }>;
  private readonly workbench: Workbench;
  private readonly lastEffect: Resource<{ moment: number; text: string }>;
  private lastCaret = $state.raw<SourceLocation>();

  /** Call this inside a Svelte effect root, since it creates effects. */
  constructor(workbench: Workbench) {
    const { connection, debugging, runs } = workbench;
    this.workbench = workbench;
    this.source = resource(() => {
      const [run, file] = [runs.shown?.key, this.file];
      if (run === undefined || file === undefined) return null;
      return connection.call('run.source', { run, file }).then(({ text }) => ({ file, text }));
    });
    this.lastEffect = debugging.follow(async (at, { cpu }) => {
      const [before, { moment }] = await Promise.all([
        connection.call('debug.state', at),
        connection.call('debug.step', { ...at, kind: 'into', by: 'instruction', library: true }),
      ]);
      const after = await connection.call('debug.state', { ...at, moment });
      return { moment: before.moment, text: describeEffect(cpu, before, after) };
    });
  }

  /**
   * Only the Tests view shows the debugger's state. In other views, a line that stands out is one that the user chose.
   */
  readonly state = $derived.by(() => {
    const { debugging, layout } = this.workbench;
    return layout.view === 'tests' ? debugging.state.value : undefined;
  });

  /** The line that is about to run. */
  readonly current = $derived(this.state?.currentLine?.location);

  /** The macro calls that `current` was expanded from, innermost first. */
  readonly macroStack = $derived(this.state?.currentLine?.enteredMacros ?? []);

  /** What the next instruction is about to do to the registers. */
  readonly effect = $derived.by(() => {
    const effect = this.lastEffect.value;
    return effect?.moment === this.workbench.debugging.state.value?.moment ? effect?.text : undefined;
  });

  /** The line that the source panel shows. */
  readonly location = $derived.by(() => {
    const { debugging, script, selection, suspects } = this.workbench;
    // Each seek makes a new object, so that going to the same moment again scrolls back to its line.
    void selection.moment;
    const current = this.current && { ...this.current };
    const revealed = debugging.hovered === null ? selection.revealed : undefined;
    return revealed ?? suspects.openingLine ?? script.openingLine ?? current ?? selection.location;
  });

  private readonly file = $derived(this.location?.file);

  /** Whether the debugger stands where there is no source to show. */
  readonly lacksSource = $derived.by(() => {
    const { script, selection, suspects } = this.workbench;
    if (!this.state || selection.revealed || suspects.openingLine || script.openingLine) return false;
    return !this.current || this.source.value?.text === null;
  });

  readonly showsDisassembly = $derived.by(() => {
    const { debugging, layout } = this.workbench;
    const isChosen = layout.tab('main', ['source', 'disassembly']) === 'disassembly';
    return this.lacksSource || (isChosen && debugging.isActive);
  });

  /** The source panel's caret, once it has been put in the file that the panel shows. */
  get caret(): SourceLocation | undefined {
    return this.lastCaret?.file === this.location?.file ? this.lastCaret : undefined;
  }

  moveCaret(location: SourceLocation): void {
    this.lastCaret = location;
  }

  /** Shows a place without moving in time. */
  show({ address, location }: CodePlace): void {
    if (location && !this.showsDisassembly) return this.workbench.showSource(location);
    this.browsed = { address };
    if (!this.showsDisassembly) this.workbench.layout.showPanel('main', 'disassembly');
  }
}
