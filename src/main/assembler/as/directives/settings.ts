/** This file has the directives for settings and messages, and those that are ignored or unsupported. */
import { FatalError, SourceError } from '../../core/errors.ts';
import type { Directive } from '../statements/directive.ts';
import type { Pass } from '../statements/pass.ts';

/** These directives only format AS's listing, which Zester does not write. */
const IGNORED = 'listing page newpage title prtinit prtexit macexp macexp_dft macexp_ovr';
const UNSUPPORTED =
  'section endsection public global forward shared read radix relaxed intsyntax codepage enumconf ' +
  'dottedstructs fpu pmmu fullpmmu compmode assume irpn ifused ifnused expect endexpect';

function withOperand(run: (pass: Pass, operand: string) => void): Directive {
  return { operands: [1, 1], run: (pass, { operands }) => run(pass, operands[0]) };
}

function onOffDirective(setting: 'isPadding' | 'isSupervisor'): Directive {
  return withOperand((pass, operand) => {
    if (!/^(on|off)$/i.test(operand))
      throw new SourceError(`Expected "on" or "off", but found "${operand}".`);
    pass[setting] = /^on$/i.test(operand);
  });
}

function messageDirective(say: (pass: Pass, text: string) => void): Directive {
  return withOperand((pass, operand) => say(pass, pass.evaluator.format(pass.evaluator.value(operand))));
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
  supmode: onOffDirective('isSupervisor'),
  padding: onOffDirective('isPadding'),
  outradix: withOperand(({ evaluator }, radix) => {
    evaluator.outputRadix = evaluator.knownNumber(radix, 2, 36, 'The radix');
    evaluator.isRadixInherited = false;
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
  message: messageDirective((pass, text) => pass.workspace.print(`${text}\n`)),
  warning: messageDirective((pass, text) => pass.warn(text)),
  error: messageDirective((_, text) => {
    throw new SourceError(text);
  }),
  fatal: messageDirective((_, text) => {
    throw new FatalError(text);
  }),
};
