/** This is the symbol table of one pass. A forward reference gets its value from the previous pass. */
import { SourceError } from '../../core/errors.ts';
import { isName } from './names.ts';
import type { Value } from './values.ts';

export interface SymbolEntry {
  /** This is the name as it was first written, with the prefix of a `.local` name. */
  name: string;
  kind: 'label' | 'constant' | 'variable';
  value: Value;
  /** This is true for a variable that was set from a name which has no value yet. */
  isProvisional: boolean;
  /** This is what `phase` adds to an offset in the ROM where this was defined. */
  phase?: number;
  frame: number;
}

const NAMELESS = /^(-+|\++|\/)$/;
/** Joins a name to the expansion that it is local to, or to a count. No name in source can hold it. */
const SCOPE_SEPARATOR = ' ';

export const isListed = (entry: SymbolEntry): boolean => !entry.name.includes(SCOPE_SEPARATOR);

export class Symbols {
  /** The keys are in upper case, because AS ignores letter case. */
  readonly entries = new Map<string, SymbolEntry>();
  /** This is the last ordinary name that was defined. `.local` names are appended to it. */
  prefix = '';
  /** This is the last such name that is a label and is visible outside macros. */
  lastGlobalLabel = '';
  /** While set, only labels change the prefix, so that a macro's arguments can be `.local` names. */
  keepsPrefix = false;
  /** Holds the names that expressions have asked for, in upper case. */
  private readonly referenced = new Set<string>();
  private readonly previous: Map<string, SymbolEntry>;
  private readonly keepsEarlier: boolean;
  /** Holds the key suffix of each open expansion, innermost first. */
  private readonly scopes: string[] = [];
  private scopeCount = 0;
  private backwardCount = 0;
  private forwardCount = 0;

  /** With `keepsEarlier`, a symbol lasts through the passes that do not define it again. */
  constructor(previous?: Symbols, keepsEarlier = false) {
    this.keepsEarlier = keepsEarlier;
    this.previous =
      previous && keepsEarlier
        ? new Map([...[...previous.previous].filter(([, entry]) => isListed(entry)), ...previous.entries])
        : (previous?.entries ?? new Map<string, SymbolEntry>());
  }

  /** Runs `work` in a new scope, so that the labels which it defines are local to it. */
  inScope(work: () => void): void {
    this.scopes.unshift(SCOPE_SEPARATOR + this.scopeCount++);
    work();
    this.scopes.shift();
  }

  find(name: string): SymbolEntry | undefined {
    this.referenced.add(name.toUpperCase());
    const key = this.fullName(name).toUpperCase();
    for (const scope of this.scopes) {
      const local = this.entries.get(key + scope) ?? this.previous.get(key + scope);
      if (local) return local;
    }
    return this.entries.get(key) ?? this.previous.get(key);
  }

  /** Returns this pass's symbols, and those that last from earlier ones. */
  all(): SymbolEntry[] {
    return [...(this.keepsEarlier ? new Map([...this.previous, ...this.entries]) : this.entries).values()];
  }

  isReferenced(name: string): boolean {
    return this.referenced.has(name.toUpperCase());
  }

  /** Finds a symbol that this pass has already defined, ignoring the previous pass. */
  findDefined(name: string): SymbolEntry | undefined {
    const key = this.fullName(name).toUpperCase();
    return this.entries.get(key + (this.scopes.find((scope) => this.entries.has(key + scope)) ?? ''));
  }

  /** Defines a symbol and returns its entries. There are two for `/`, which is a nameless label in both directions. */
  define(name: string, fields: Omit<SymbolEntry, 'name'>, isLocal = false): SymbolEntry[] {
    const scope = isLocal ? (this.scopes[0] ?? '') : '';
    const isLabel = fields.kind === 'label';
    const names = NAMELESS.test(name) && isLabel ? this.nextNameless(name) : [this.declare(name, isLabel)];
    if (isLabel && scope === '') this.lastGlobalLabel = this.prefix;
    return names.map((fullName) => {
      const key = fullName.toUpperCase() + scope;
      const earlier = this.entries.get(key);
      const isRepeat =
        earlier?.kind === 'constant' && fields.kind === 'constant' && earlier.value === fields.value;
      if (earlier && !isRepeat && (earlier.kind !== 'variable' || fields.kind !== 'variable')) {
        throw new Redefinition(fullName, earlier.frame);
      }
      const entry = { name: fullName, ...fields };
      this.entries.set(key, entry);
      return entry;
    });
  }

  /**
   * Checks a name that is being defined, and returns it in full. An ordinary name starts a new scope for `.local`
   * names.
   */
  declare(name: string, isLabel = false): string {
    if (!isName(name)) throw new SourceError(`"${name}" is not a valid name.`);
    if (name[0] !== '.' && name[0] !== '$' && (isLabel || !this.keepsPrefix)) this.prefix = name;
    return this.fullName(name);
  }

  /** Returns a symbol that differs from the previous pass, or undefined if the passes have converged. */
  firstChanged(): SymbolEntry | undefined {
    for (const [key, entry] of this.entries) {
      const before = this.previous.get(key);
      if (!before || (entry.kind !== 'variable' && !Object.is(before.value, entry.value))) return entry;
    }
    if (this.keepsEarlier) return undefined;
    for (const [key, entry] of this.previous) if (!this.entries.has(key)) return entry;
    return undefined;
  }

  private fullName(name: string): string {
    switch (name[0]) {
      case '.':
        return this.prefix + name;
      case '$':
        return name + SCOPE_SEPARATOR + this.prefix;
      case '-':
        return `-${SCOPE_SEPARATOR}${this.backwardCount - name.length}`;
      case '+':
        return `+${SCOPE_SEPARATOR}${this.forwardCount + name.length - 1}`;
      default:
        return name;
    }
  }

  private nextNameless(mark: string): string[] {
    return [
      ...(mark[0] === '+' ? [] : [`-${SCOPE_SEPARATOR}${this.backwardCount++}`]),
      ...(mark[0] === '-' ? [] : [`+${SCOPE_SEPARATOR}${this.forwardCount++}`]),
    ];
  }
}

/** The interpreter completes this message, because it can turn `earlierFrame` into a file and line. */
export class Redefinition extends SourceError {
  readonly earlierFrame: number;

  constructor(name: string, earlierFrame: number) {
    super(`"${name.split(SCOPE_SEPARATOR)[0]}" is already defined`);
    this.earlierFrame = earlierFrame;
  }
}
