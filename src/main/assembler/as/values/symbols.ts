/** The symbols of one pass. A name that is not defined yet has its value from the pass before. */
import { SourceError } from '../../core/errors.ts';
import { isName } from './names.ts';
import type { Value } from './values.ts';

export interface SymbolEntry {
  /** As first written, with the prefix of a `.local` name. */
  name: string;
  kind: 'label' | 'constant' | 'variable';
  value: Value;
  /** A variable that was set from a name not known yet. */
  isGuess: boolean;
  /** What `phase` adds to an offset in the ROM where this was defined. */
  phase?: number;
  frame: number;
}

const NAMELESS = /^(-+|\++|\/)$/;
/** Joins a name to the expansion that it is local to, or to a count. No name in source can hold it. */
const HIDDEN = ' ';

export const isListed = (entry: SymbolEntry): boolean => !entry.name.includes(HIDDEN);

export class Symbols {
  /** By folded name. */
  readonly entries = new Map<string, SymbolEntry>();
  /** The last ordinary name defined, which `.local` names are joined to. */
  prefix = '';
  /** The last one that is a label and is seen outside macros. */
  lastGlobalLabel = '';
  /** While set, only labels change the prefix, so that a macro's arguments can be `.local` names. */
  keepsPrefix = false;
  /** The names that expressions have asked for, in upper case. */
  private readonly referenced = new Set<string>();
  private readonly previous: Map<string, SymbolEntry>;
  /** The expansions now open, innermost first, each as the ending of its keys. */
  private readonly scopes: string[] = [];
  private scopeCount = 0;
  private backwardCount = 0;
  private forwardCount = 0;

  constructor(previous?: Symbols) {
    this.previous = previous?.entries ?? new Map<string, SymbolEntry>();
  }

  /** Labels that `work` defines are its own. */
  inScope(work: () => void): void {
    this.scopes.unshift(HIDDEN + this.scopeCount++);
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

  isReferenced(name: string): boolean {
    return this.referenced.has(name.toUpperCase());
  }

  /** Only what this pass has come to. */
  findDefined(name: string): SymbolEntry | undefined {
    const key = this.fullName(name).toUpperCase();
    return this.entries.get(key + (this.scopes.find((scope) => this.entries.has(key + scope)) ?? ''));
  }

  /** Returns the entries made: two for `/`, which is a nameless label in both directions. */
  define(name: string, fields: Omit<SymbolEntry, 'name'>, isLocal = false): SymbolEntry[] {
    const scope = isLocal ? (this.scopes[0] ?? '') : '';
    const isLabel = fields.kind === 'label';
    const names = NAMELESS.test(name) && isLabel ? this.nextNameless(name) : [this.claim(name, isLabel)];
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

  /** Checks a name that is being defined, and returns it in full. An ordinary one starts a run of `.local` names. */
  claim(name: string, isLabel = false): string {
    if (!isName(name)) throw new SourceError(`"${name}" is not a valid name.`);
    if (name[0] !== '.' && name[0] !== '$' && (isLabel || !this.keepsPrefix)) this.prefix = name;
    return this.fullName(name);
  }

  /** A symbol that the pass before saw otherwise, if there is one. */
  firstUnsettled(): SymbolEntry | undefined {
    for (const [key, entry] of this.entries) {
      const before = this.previous.get(key);
      if (!before || (entry.kind !== 'variable' && !Object.is(before.value, entry.value))) return entry;
    }
    for (const [key, entry] of this.previous) if (!this.entries.has(key)) return entry;
    return undefined;
  }

  private fullName(name: string): string {
    switch (name[0]) {
      case '.':
        return this.prefix + name;
      case '$':
        return name + HIDDEN + this.prefix;
      case '-':
        return `-${HIDDEN}${this.backwardCount - name.length}`;
      case '+':
        return `+${HIDDEN}${this.forwardCount + name.length - 1}`;
      default:
        return name;
    }
  }

  private nextNameless(mark: string): string[] {
    return [
      ...(mark[0] === '+' ? [] : [`-${HIDDEN}${this.backwardCount++}`]),
      ...(mark[0] === '-' ? [] : [`+${HIDDEN}${this.forwardCount++}`]),
    ];
  }
}

/** Whoever catches it can say where `earlierFrame` is. */
export class Redefinition extends SourceError {
  readonly earlierFrame: number;

  constructor(name: string, earlierFrame: number) {
    super(`"${name.split(HIDDEN)[0]}" is already defined`);
    this.earlierFrame = earlierFrame;
  }
}
