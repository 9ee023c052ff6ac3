import { limitError, LIMITS } from '../../core/limits.ts';
import type { Line } from '../state/lines.ts';
import type { Macro } from '../state/macros.ts';
import type { Label } from './labels.ts';
import type { Template } from './templates.ts';
import type { Expression, Value } from './values.ts';

/** A label's spelling decides its scope. `here` is `CADDR`, the current address. */
type NameKind = 'global' | 'local' | 'child' | 'anonymous' | 'here';

export interface UserFunction {
  parameters: Name[];
  body: Expression;
}

/**
 * There is one of these for each spelling, and it holds all that the name means in the file being assembled. Compiled
 * statements point straight at it, so running one needs no lookup. As a value, a name is a label that is not yet a
 * reference.
 */
export class Name {
  readonly text: string;
  readonly kind: NameKind;
  /** This is the name's definition. */
  value: Value | undefined = undefined;
  /** This is the line that first defined it, and is undefined for a definition of `-D`. */
  definedAt: Line | undefined = undefined;
  macro: Macro | undefined = undefined;
  function: UserFunction | undefined = undefined;
  /** This is the latest label of this name. */
  label: Label | undefined = undefined;
  /** This is true once calls of isolated macros have given the name more than one label. */
  hasScopedLabels = false;
  /** This expression gives the name's value, and every use of the name shares it. */
  expression: Expression | undefined = undefined;
  /** This is true for a name made with `\@`, which is private to one macro call. */
  isTemporary = false;

  constructor(text: string) {
    this.text = text;
    this.kind = kindOf(text);
  }
}

function kindOf(text: string): NameKind {
  switch (text[0]) {
    case '_':
      return text === '__' || /^_[bf]$/i.test(text) ? 'anonymous' : 'local';
    case '@':
      return 'child';
    case '+':
    case '-':
      return /^(\++|-+)$/.test(text) ? 'anonymous' : 'global';
    default:
      return text.length === 5 && text.toLowerCase() === 'caddr' ? 'here' : 'global';
  }
}

export class NameTable {
  private readonly names = new Map<string, Name>();

  /**
   * Templates are shared by their source text. Each caches its last name, which saves the other lines of a macro the
   * work.
   */
  private readonly templates = new Map<string, Template>();

  get size(): number {
    return this.names.size + this.templates.size;
  }

  get(text: string): Name {
    let name = this.names.get(text);
    if (name === undefined) {
      if (this.names.size >= LIMITS.names)
        throw limitError('The source makes too many names.', LIMITS.names, 'names');
      if (text.length > LIMITS.stringLength)
        throw limitError('This name is too long.', LIMITS.stringLength, 'bytes');
      this.names.set(text, (name = new Name(text)));
    }
    return name;
  }

  /** Returns the shared template for this source text. */
  shared(source: string, template: Template): Template {
    if (!this.templates.has(source)) this.templates.set(source, template);
    return this.templates.get(source)!;
  }

  find(text: string): Name | undefined {
    return this.names.get(text);
  }

  forEach(visit: (name: Name) => void): void {
    this.names.forEach(visit);
  }

  /** Returns the spellings of the names that pass a test, for suggestions. */
  namesWhere(test: (name: Name) => unknown): string[] {
    return [...this.names.values()].filter(test).map((name) => name.text);
  }

  /** Clears every definition, because each object file starts with none. */
  reset(): void {
    this.names.forEach((name) => {
      name.value = name.definedAt = name.macro = name.function = name.label = undefined;
      name.hasScopedLabels = false;
    });
  }
}
