import { counted } from '../../../../shared/format.ts';
import { FatalError, SourceError } from '../../core/errors.ts';
import type { Unit } from '../state/unit.ts';
import type { Arguments } from '../statements/arguments.ts';
import { interpreted, type Directives } from '../statements/directive.ts';
import { foldConstant, requireInteger } from '../values/constant-folding.ts';
import { toOperand } from '../values/labels.ts';
import { Name } from '../values/names.ts';

function printed(unit: Unit, args: Arguments): string {
  let text = '';
  while (args.hasMore()) {
    const radix = args.keyword('hex', 'dec');
    const value = args.value();
    if (typeof value === 'string') text += value;
    else if (value instanceof Name && radix === undefined) text += value.text;
    else if (typeof value === 'object' && foldConstant(unit, value, true) === undefined) text += '???';
    else
      text +=
        radix === 'hex' ? (requireInteger(unit, value) >>> 0).toString(16) : requireInteger(unit, value);
  }
  return text;
}

/** Libraries print an error and then use `.fail` without a message, so the last printed line serves as one. */
function fail(unit: Unit, args: Arguments): void {
  const values = args.hasMore() ? args.parser.list().map((item) => item(unit)) : [];
  const own = values.filter((value) => typeof value === 'string').join('');
  const message = own.trim() || unit.build.workspace.printed.trim().split('\n').at(-1);
  throw new FatalError(message || 'The source stopped the build with .fail.');
}

function assert(unit: Unit, args: Arguments): void {
  args.parser.isCondition = true;
  const value = args.value();
  const action = args.keyword('error', 'warning', 'lderror', 'ldwarning') ?? 'error';
  const message = args.hasMore() ? args.string() : 'This .assert does not hold.';
  const isWarning = action.endsWith('warning');
  if (action.startsWith('ld')) {
    const { section, output } = unit;
    const place = { section, position: output.position, frame: unit.frame() };
    unit.build.assertions.push({ ...place, value: toOperand(unit, value), isWarning, message });
  } else if (requireInteger(unit, value) === 0) {
    if (!isWarning) throw new SourceError(message);
    unit.warn(message);
  }
}

class MeasuredBlocks {
  readonly open: { name: string; start: number }[] = [];
}

export function messageDirectives(): Directives {
  const print = interpreted((unit, args) => unit.build.workspace.print(printed(unit, args)));
  return {
    print,
    printt: print,
    printv: print,
    fail: interpreted(fail),
    assert: interpreted(assert),
    block: interpreted((unit, args) => {
      unit.state(MeasuredBlocks).open.push({ name: args.nameOrString(), start: unit.output.position });
    }),
    endb: () => (unit) => {
      const block = unit.state(MeasuredBlocks).open.pop();
      if (!block) throw new SourceError('This .endb has no .block before it.');
      unit.build.workspace.print(
        `Block "${block.name}" is ${counted(unit.output.position - block.start, 'byte')}.\n`,
      );
    },
  };
}
