import { NO_FRAME } from '../../../program/source-index.ts';
import { SourceError } from '../../core/errors.ts';
import type { Name } from '../values/names.ts';
import type { Value } from '../values/values.ts';
import type { Line } from './lines.ts';
import type { Unit } from './unit.ts';

export interface Macro {
  name: string;
  /** This is an index into the source map's macro names. */
  index: number;
  frame: number;
  parameters: Name[];
  /** Its body is `lines[start]` up to `lines[end]`. */
  lines: Line[];
  start: number;
  end: number;
  calls: number;
  isolatesLocal: boolean;
  isolatesAnonymous: boolean;
  isolatesChildren: boolean;
  makesChildLabels: boolean;
  /** This is the namespace of the include that defined the macro, with its dot, or ''. */
  namespace: string;
  /** This equals `namespace` if that include was isolated, which puts the macro's labels and definitions in it too. */
  prefix: string;
}

/** An expansion is one call of a macro. */
export class Expansion {
  readonly macro: Macro;
  readonly values: Value[];
  /** These are the indexes of the arguments that were written with `#`. */
  readonly immediates: readonly number[] | null;
  readonly caller: Expansion | null;
  readonly callLine: Line;
  callFrame = NO_FRAME;
  /** `.shift` has dropped this many arguments. */
  shifted = 0;

  constructor(unit: Unit, macro: Macro, values: Value[], immediates: readonly number[] | null) {
    this.macro = macro;
    this.values = values;
    this.immediates = immediates;
    this.caller = unit.expansion;
    this.callLine = unit.line;
  }
}

/** Finds a macro. One in the calling macro's namespace, or else in the include's, comes before a global one. */
export function findMacro(unit: Unit, name: Name): Macro | undefined {
  const namespace = unit.expansion?.macro.namespace || unit.prefix;
  return namespace === '' ? name.macro : (unit.names.find(namespace + name.text)?.macro ?? name.macro);
}

export function currentExpansion(unit: Unit, usage: string): Expansion {
  if (unit.expansion === null) throw new SourceError(`${usage} works only inside a macro.`);
  return unit.expansion;
}
