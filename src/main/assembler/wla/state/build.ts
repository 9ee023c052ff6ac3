import { BareLabelCheck, type BareLabel } from '../../core/bare-labels.ts';
import { limitError, LIMITS } from '../../core/limits.ts';
import type { Workspace } from '../../core/workspace.ts';
import type { Field } from '../values/fields.ts';
import type { Name } from '../values/names.ts';
import type { Operand, Pending, Reference } from '../values/values.ts';
import type { HeaderRequest } from './header-request.ts';
import { MemoryMap } from './memory-map.ts';
import type { ParseCache } from './parse-cache.ts';
import type { Section, SectionType } from './sections.ts';

/** A fixup is a field whose value the linker will fill in. */
export interface Fixup {
  field: Field;
  value: Pending;
  section: Section;
  /** This is the field's position in the output. */
  position: number;
  frame: number;
}

interface LinkAssertion extends Omit<Fixup, 'field' | 'value'> {
  value: Operand;
  isWarning: boolean;
  message: string;
}

export interface EnumMember {
  name: Name;
  /** This is the member's value, which is an address if the enum lays out variables. */
  address: number;
  size: number;
}

/** Holds everything that the object files of one program hand to the linker. */
export class Build {
  readonly workspace: Workspace;
  readonly cache: ParseCache;
  readonly memory = new MemoryMap();
  readonly sections: Section[] = [];
  readonly references: Reference[] = [];
  readonly fixups: Fixup[] = [];
  readonly assertions: LinkAssertion[] = [];
  readonly breakpoints: { section: Section; offset: number }[] = [];
  /** Holds the namespaces of includes, each with its dot. */
  readonly namespaces = new Set<string>();
  readonly exports = new Map<Name, Operand>();
  /** Holds the numeric definitions as they were at the end of their files. */
  readonly definitions = new Map<string, number>();
  /** Holds the members of each `.enum`, in the order in which they were declared. */
  readonly enums: EnumMember[][] = [];
  /** Holds the names that instructions read or write through, as in `ld a,(name)`. */
  readonly accessed = new Set<Name>();
  readonly bareLabels: BareLabelCheck<BareLabel & { name: Name }>;
  emptyFill = 0;
  headerRequest: HeaderRequest | null = null;
  /** The link file sets these four: bytes to put around the ROM, and the types of section to place first. */
  header: Uint8Array = new Uint8Array();
  footer: Uint8Array = new Uint8Array();
  readonly romOrder: SectionType[] = [];
  readonly ramOrder: SectionType[] = [];
  /** `used` is 0 where `.unbackground` has freed a byte. */
  background: { bytes: Uint8Array; used: Uint8Array } | null = null;
  statementsRun = 0;
  private labelsMade = 0;

  constructor(workspace: Workspace, cache: ParseCache) {
    this.workspace = workspace;
    this.cache = cache;
    this.bareLabels = new BareLabelCheck(
      workspace.frames.macroNames,
      (macro) => `The macro "${macro}" is not defined at this line. Define or include it first.`,
    );
  }

  addSection(section: Section): void {
    if (this.sections.push(section) > LIMITS.sections)
      throw limitError('The source makes too many sections.', LIMITS.sections, 'sections and runs of code');
  }

  /** Anonymous and local labels share their names, so the limit on names does not bound them. */
  countLabel(): void {
    if (++this.labelsMade > LIMITS.labels)
      throw limitError('The source makes too many labels.', LIMITS.labels, 'labels');
  }

  countStatements(count: number): void {
    if ((this.statementsRun += count) > LIMITS.statements) {
      throw limitError('The source does not come to an end.', LIMITS.statements, 'statements in one build');
    }
    // These take memory but emit no bytes, so a loop could exhaust memory before it reached another limit.
    if (this.references.length + this.assertions.length + this.breakpoints.length > LIMITS.deferred) {
      throw limitError(
        'The source leaves too much to the linker.',
        LIMITS.deferred,
        'uses of labels, assertions and breakpoints',
      );
    }
  }
}
