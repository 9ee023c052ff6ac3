import type { Form } from '../../../emulator/m68k/instructions.ts';
import { hasMode, Mode } from '../../../emulator/m68k/modes.ts';
import { encode } from '../../m68k/encoder.ts';
import type { Statement } from './lines.ts';
import type { Pass } from './pass.ts';

function isPrivileged({ operation, operands }: Form): boolean {
  return ['rte', 'stop', 'reset', 'moveUsp'].includes(operation) || hasMode(operands[1]?.modes ?? 0, Mode.sr);
}

export function assembleInstruction(pass: Pass, { operation, attribute, operands }: Statement): void {
  const { evaluator } = pass;
  pass.padToWord(true);
  if (pass.address % 2 !== 0)
    pass.warn('This instruction is at an odd address, where the 68000 cannot run it.');
  evaluator.unknown = null;
  const { form, words } = encode(operation, attribute, operands, {
    address: pass.address,
    registerOf: pass.registerOf,
    number: (expression) => evaluator.number(expression),
    deferError: (message) => evaluator.deferError(message),
    warn: (message) => void (evaluator.unknown === null && pass.warn(message)),
    followsWordBsr: (address) => pass.previousWordBsrEnds.has(address),
  });
  if (!pass.isSupervisor && isPrivileged(form))
    pass.warn('This instruction is privileged. Put "supmode on" above.');
  const bytes: number[] = [];
  for (const word of words) bytes.push(word >> 8, word & 0xff);
  pass.emit(bytes, true);
  if (form.operation === 'bsr' && form.size === 2) pass.wordBsrEnds.add(pass.address);
}
