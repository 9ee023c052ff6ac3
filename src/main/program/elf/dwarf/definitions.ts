/** Lists the functions and the variables with fixed addresses that the units describe. */
import type { CType, LocalVariable } from '../../c-types.ts';
import { unlessDamaged } from '../byte-reader.ts';
import { Attribute, Tag } from './constants.ts';
import type { Entry } from './entries.ts';
import { localsOf, locationOf } from './locals.ts';
import { codeRangesOf } from './ranges.ts';
import type { TypeReader } from './types.ts';

interface Definition {
  name: string;
  address: number;
  size: number;
  /** This is the root entry of its unit. */
  unit: Entry;
}

export interface Definitions {
  /** A function that the compiler split into a hot part and a cold part is listed for each. */
  functions: (Definition & { locals: LocalVariable[] })[];
  /** `owner` is the function that a static local belongs to. */
  variables: (Definition & { type: CType; owner?: string })[];
  /** Holds the types that `extern` declarations give, for variables whose own units have no debug data. */
  declaredTypes: Map<string, () => CType | undefined>;
}

export function readDefinitions(
  units: Entry[],
  types: TypeReader,
  report: (reason: string) => void,
): Definitions {
  const found: Definitions = { functions: [], variables: [], declaredTypes: new Map() };

  function addFunction(entry: Entry, unit: Entry, name: string): void {
    for (const code of codeRangesOf(entry)) {
      const locals = unlessDamaged(() => localsOf(entry, code, types), report) ?? [];
      found.functions.push({ name, address: code.start, size: code.end - code.start, unit, locals });
    }
  }

  function addVariable(entry: Entry, unit: Entry, name: string, owner?: string): void {
    if (entry.values.has(Attribute.declaration))
      found.declaredTypes.set(name, () => unlessDamaged(() => types.typeOf(entry), report));
    const value = entry.values.get(Attribute.location);
    const location = value?.kind === 'block' ? locationOf(value.bytes, entry) : undefined;
    if (location?.kind !== 'static') return;
    const type = types.typeOf(entry);
    found.variables.push({ name, address: location.address, size: type.size, unit, type, owner });
  }

  function visit(entry: Entry, unit: Entry, owner?: string): void {
    const isFunction = entry.tag === Tag.subprogram || entry.tag === Tag.inlinedSubroutine;
    const name =
      isFunction || entry.tag === Tag.variable ? unlessDamaged(() => entry.name, report) : undefined;
    if (name && entry.tag === Tag.subprogram) unlessDamaged(() => addFunction(entry, unit, name), report);
    if (name && entry.tag === Tag.variable)
      unlessDamaged(() => addVariable(entry, unit, name, owner), report);
    for (const child of entry.children) visit(child, unit, isFunction ? name : owner);
  }

  for (const unit of units) visit(unit, unit);
  return found;
}
