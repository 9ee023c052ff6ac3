import { SourceError } from '../../core/errors.ts';
import { Parser } from '../expressions/parser.ts';
import { findMacro } from '../state/macros.ts';
import type { Unit } from '../state/unit.ts';
import { Arguments } from '../statements/arguments.ts';

const DIRECTIVE = /\.[a-z]\w*/iy;

interface BlockOptions {
  close?(): void;
  /** The block handles these directives itself, and others run as usual. Each has its dot. */
  owns?: ReadonlySet<string>;
}

/** Hands the lines up to `closer` to `readItem`, which is called until the line is used up. */
export function openBlock(
  unit: Unit,
  opener: string,
  closer: string,
  readItem: (args: Arguments) => void,
  { close, owns }: BlockOptions = {},
): void {
  if (unit.block) {
    throw new SourceError(
      `${opener} cannot be inside ${unit.block.opener}. Is a ${unit.block.closer} missing?`,
    );
  }
  const read = (text: string): boolean => {
    const args = new Arguments(unit, new Parser(unit.names, text));
    const { cursor } = args;
    const first = unit.names.find(/^[^\s(]*/.exec(text)![0]);
    if (first && findMacro(unit, first) && !/^\S+\s+\.?(d[bwlds]|ds[bwld]|instanceof)\b/i.test(text))
      return false;
    while (unit.block?.read === read && !cursor.atEnd()) {
      if (cursor.accept(',')) continue;
      const start = cursor.position;
      const directive = cursor.take(DIRECTIVE)?.toLowerCase();
      if (directive === closer) {
        unit.block = null;
        close?.();
        break;
      }
      cursor.position = start;
      if (directive === undefined || owns?.has(directive)) readItem(args);
      else if (start === 0) return false;
      else break;
    }
    if (!cursor.atEnd()) unit.runRest(unit, cursor.rest());
    return true;
  };
  unit.block = { opener, closer, frame: unit.frame(), read };
}
