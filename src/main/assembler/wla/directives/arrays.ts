import { SourceError } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import { didYouMean } from '../../core/suggest.ts';
import type { Unit } from '../state/unit.ts';
import type { Arguments } from '../statements/arguments.ts';
import { interpreted, type Directive, type Directives } from '../statements/directive.ts';
import { requireInteger } from '../values/constant-folding.ts';
import { redefine } from '../values/definitions.ts';
import { DATA_FIELDS, emitValue } from '../values/fields.ts';
import { itemsOf } from './data.ts';

interface NumberArray {
  name: string;
  size: number;
  /** Only the items that have been set are stored, and the rest are zero. */
  items: Map<number, number>;
}

class Arrays extends Map<string, NumberArray> {}

function nameOf(args: Arguments): string {
  args.keyword('name');
  return args.name().text;
}

function arrayOf(unit: Unit, args: Arguments): NumberArray {
  const name = nameOf(args);
  const arrays = unit.state(Arrays);
  const array = arrays.get(name);
  if (!array) throw new SourceError(`Unknown array "${name}".${didYouMean(name, arrays.keys())}`);
  return array;
}

function itemAt({ name, size, items }: NumberArray, index: number): number {
  if (index >= 0 && index < size) return items.get(index) ?? 0;
  throw new SourceError(`Array "${name}" has indexes 0 to ${size - 1}, not ${index}.`);
}

function emitItems(size: number): Directive {
  return interpreted((unit, args) => {
    const array = arrayOf(unit, args);
    args.keyword('indices');
    for (const index of itemsOf(args))
      emitValue(unit, DATA_FIELDS[size], itemAt(array, requireInteger(unit, index)));
  });
}

export function arrayDirectives(): Directives {
  const declare = interpreted((unit, args) => {
    const readSize = (): number => args.integerInRange('The size', 1, LIMITS.repeatCount);
    const leadingSize = args.keyword('size') && readSize();
    const name = nameOf(args);
    if (unit.state(Arrays).has(name)) throw new SourceError(`Array "${name}" is already defined.`);
    args.keyword('size');
    const size = leadingSize ?? (args.hasMore() ? readSize() : 256);
    unit.state(Arrays).set(name, { name, size, items: new Map() });
  });
  return {
    arraydefine: declare,
    arraydef: declare,
    arrayin: interpreted((unit, args) => {
      const array = arrayOf(unit, args);
      args.keyword('index');
      let index = args.integerInRange('The index', 0, LIMITS.repeatCount);
      args.keyword('value', 'values');
      for (const item of itemsOf(args)) array.items.set(index++, requireInteger(unit, item));
      array.size = Math.max(array.size, index);
    }),
    arrayout: interpreted((unit, args) => {
      const array = arrayOf(unit, args);
      args.keyword('index');
      const value = itemAt(array, args.integer());
      args.keyword('definition');
      redefine(unit, args.name(), value);
    }),
    arraydb: emitItems(1),
    arraydw: emitItems(2),
    arraydl: emitItems(3),
    arraydd: emitItems(4),
  };
}
