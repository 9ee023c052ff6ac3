/** Settings, messages, and the directives that are ignored or refused. */
import { FatalError, SourceError } from '../../core/errors.ts';
import type { Directive } from '../statements/directive.ts';
import type { Pass } from '../statements/pass.ts';
import { spell } from '../values/values.ts';

/** They only shape AS's listing. */
const IGNORED = 'listing page newpage title prtinit prtexit macexp macexp_dft macexp_ovr';
const UNSUPPORTED =
  'section endsection public global forward shared read radix relaxed intsyntax codepage enumconf ' +
  'dottedstructs fpu pmmu fullpmmu compmode assume irpn ifused ifnused expect endexpect';

function withOperand(run: (pass: Pass, operand: string) => void): Directive {
  return { operands: [1, 1], run: (pass, { operands }) => run(pass, operands[0]) };
}

function switching(setting: 'isPadding' | 'isSupervisor'): Directive {
  return withOperand((pass, operand) => {
    if (!/^(on|off)$/i.test(operand))
      throw new SourceError(`Expected "on" or "off", but found "${operand}".`);
    pass[setting] = /^on$/i.test(operand);
  });
}

function saying(say: (pass: Pass, text: string) => void): Directive {
  return withOperand((pass, operand) =>
    say(pass, spell(pass.evaluator.value(operand), pass.evaluator.outputRadix)),
  );
}

function allOf(names: string, run: Directive['run']): Record<string, Directive> {
  return Object.fromEntries(names.split(' ').map((name) => [name, { operands: [0, Infinity], run }]));
}

export const SETTING_DIRECTIVES: Record<string, Directive> = {
  ...allOf(IGNORED, () => {}),
  ...allOf(UNSUPPORTED, (_, { word }) => {
    throw new SourceError(`Zester does not support AS's "${word}".`);
  }),
  cpu: withOperand(({ build }, name) => {
    if (!/^6800[08]$/.test(name))
      throw new FatalError(`The ${build.target.name}'s CPU is the 68000, not "${name}".`);
  }),
  segment: withOperand((_, name) => {
    if (!/^code$/i.test(name)) throw new SourceError('The 68000 has only the segment "code".');
  }),
  supmode: switching('isSupervisor'),
  padding: switching('isPadding'),
  outradix: withOperand(({ evaluator }, radix) => {
    evaluator.outputRadix = evaluator.knownNumber(radix, 2, 36, 'The radix');
  }),
  save: { operands: [0, 0], run: (pass) => void pass.savedCharsets.push(pass.evaluator.charset) },
  restore: {
    operands: [0, 0],
    run(pass) {
      const charset = pass.savedCharsets.pop();
      if (!charset) throw new SourceError('This restore has no save.');
      pass.evaluator.charset = charset;
    },
  },
  message: saying((pass, text) => pass.workspace.print(`${text}\n`)),
  warning: saying((pass, text) => pass.warn(text)),
  error: saying((_, text) => {
    throw new SourceError(text);
  }),
  fatal: saying((_, text) => {
    throw new FatalError(text);
  }),
};
