import { expect, it } from 'vitest';
import type { Debuggee } from '../../../../src/main/hosts/dap/launch.ts';
import { failureStops, hasFailed, verdictText } from '../../../../src/main/hosts/dap/verdict.ts';

const failure = { kind: 'crash', message: 'Left the test\u001b[2J', cycle: 0 };
const diagnosis = { failure, moment: 90, guilty: { moment: 40, address: 0, text: 'jp (hl)' } };
const overview = { focus: 40, diagnosis, cpu: { addressBits: 16 } };

it.each([
  ['no suspects', []],
  [
    'a first suspect that did not run',
    [
      { instruction: 'nop', reason: '' },
      { instruction: 'ret', reason: '', moment: 70 },
    ],
  ],
])('stops a failure with %s on the instruction that the diagnosis blames', (_, suspects) => {
  const debuggee = { test: { failure }, overview } as Debuggee;
  expect(failureStops(debuggee, suspects)).toMatchObject({
    suspect: { moment: 40, exception: { description: 'Left the test\\x1b[2J\njp (hl): ran last' } },
    statement: { moment: 90 },
  });
});

it('counts a fault in a run of frames as a failure', () => {
  const debuggee = { result: { frames: 9, fault: { frame: 3, message: 'Address error' } } } as Debuggee;
  expect([hasFailed(debuggee), verdictText(debuggee)]).toEqual([true, 'Failed in frame 3: Address error']);
});
