/** No slip of control flow may hide a failing assertion. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { zesterTest } from '../../support/cli.ts';
import { ZEST_STAND_IN } from '../../support/libraries.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

/** What each statement belongs to. The suite has a label before each, and after the last of each test or describe. */
const OWNERS = ['describe "A"', 'it "a1"', 'it "a2"', 'describe "B"', 'it "b1"', 'it "b2"'];
const STATEMENTS_EACH = 3;
const PLACES_EACH = STATEMENTS_EACH + 1;
const FIRST_IN_BANK_2 = 3;
const PLACES = OWNERS.length * PLACES_EACH;
const PLACES_IN_BANK = FIRST_IN_BANK_2 * PLACES_EACH;
const ownerOf = (place: number) => Math.floor(place / PLACES_EACH);

const Z80 = {
  statements: ['nop', 'call routine', 'ld a, 5\n expect.a.toBe 5', 'push hl\n pop hl'],
  failing: 'xor a\n expect.a.toBe 1',
  jump: 'jp',
  slips: [
    'ret',
    'pop hl',
    'pop hl\n ret',
    'pop hl\n jp (hl)',
    'jp routine',
    'call popsTooMuch',
    'push hl\n ret',
  ],
  source: (parts: string[], bank2 = 'zest.suite') => `.include "zest.asm"
.section "routines" free
routine: ret
popsTooMuch: pop hl
 ret
pagesOut: ld ($fffe), a
 ret
.ends
.section "one" appendto zest.suite
${parts.slice(0, FIRST_IN_BANK_2).join('\n')}
.ends
.section "two" appendto ${bank2} priority -1
${parts.slice(FIRST_IN_BANK_2).join('\n')}
.ends`,
};
const BANK_SWITCHES = [0, 1, 2].flatMap((bank) =>
  ['ld ($fffe), a', 'call pagesOut', 'ld ($fffd), a'].map((line) => `ld a, ${bank}\n ${line}`),
);

const TARGETS = {
  'the Z80 with our library': {
    ...Z80,
    slips: [...Z80.slips, ...BANK_SWITCHES],
    source: (parts: string[]) => `.define zest.SUITE_BANKS 2\n${Z80.source(parts, 'zest.suiteBank2')}`,
    files: {},
    isBanked: true,
  },
  'the Z80 with Zest': { ...Z80, files: ZEST_STAND_IN },
  'the 68000': {
    statements: ['nop', 'bsr routine', 'moveq #5,d0\n expect.d0.toBe 5', 'move.l d0,-(sp)\n move.l (sp)+,d0'],
    failing: 'moveq #0,d0\n expect.d0.toBe 1',
    jump: 'jmp',
    slips: [
      'rts',
      'addq.l #4,sp',
      'addq.l #4,sp\n rts',
      'bra routine',
      'bsr popsTooMuch',
      'bsr runsOn',
      'rte',
    ],
    source: (parts: string[]) => ` include "zest.asm"
routine: rts
popsTooMuch: addq.l #4,sp
 rts
${parts.slice(0, FIRST_IN_BANK_2).join('\n')}
 zest.end
runsOn: nop
${parts.slice(FIRST_IN_BANK_2).join('\n')}`,
    files: {},
  },
};

test.each(Object.entries(TARGETS))(
  'on %s',
  async (_, { statements, failing, jump, slips, source, files, ...target }) => {
    const place = fc.nat(PLACES - 1);
    const count = OWNERS.length * STATEMENTS_EACH;
    const scenario = fc.record({
      code: fc.array(fc.constantFrom(...statements), { minLength: count, maxLength: count }),
      assertionAt: place,
      // A slip matters most when it comes shortly before the assertion.
      distance: fc.oneof(fc.nat(PLACES_EACH), place),
      slip: fc.oneof(fc.constantFrom(...slips), place),
    });
    const seen = { hidden: 0, caught: 0 };

    await fc.assert(
      fc.asyncProperty(scenario, async ({ code, assertionAt, distance, slip }) => {
        const slipAt = (assertionAt - distance + PLACES) % PLACES;
        // A label in the other bank is only an address in this one.
        if ('isBanked' in target && typeof slip === 'number')
          slip = slipAt - (slipAt % PLACES_IN_BANK) + (slip % PLACES_IN_BANK);
        const parts = OWNERS.map((boundary, owner) => {
          const lines = [` ${boundary}`];
          for (let index = 0, at = owner * PLACES_EACH; index < PLACES_EACH; index++, at++) {
            lines.push(`place${at}:`);
            if (at === slipAt) lines.push(typeof slip === 'number' ? ` ${jump} place${slip}` : ` ${slip}`);
            if (at === assertionAt) lines.push(` ${failing}`);
            if (index < STATEMENTS_EACH) lines.push(` ${code[owner * STATEMENTS_EACH + index]}`);
          }
          return lines.join('\n');
        });
        const folder = temporaryFolder({ ...files, 'suite.asm': source(parts) });
        const { code: exitCode, stdout } = await zesterTest(
          folder,
          'suite.asm',
          '--json',
          '--no-suspects',
          '--hang-frames',
          '20',
        );

        const isOwnBranchRoundIt =
          typeof slip === 'number' &&
          slipAt <= assertionAt &&
          assertionAt < slip &&
          ownerOf(slipAt) === ownerOf(slip);
        expect(exitCode).toBe(isOwnBranchRoundIt ? 0 : 1);
        const { tests } = JSON.parse(stdout).suites[0];
        // Only the slip's test and the assertion's may fail, and so the others have run.
        expect(tests.filter(({ status }) => status === 'passed').length).toBeGreaterThanOrEqual(2);
        if (isOwnBranchRoundIt) seen.hidden++;
        if (tests.every(({ failure }) => failure?.kind !== 'assertion') && exitCode === 1) seen.caught++;
      }),
      {
        seed: 12,
        numRuns: 80,
        examples: [[{ code: Array(count).fill('nop'), assertionAt: 5, distance: 1, slip: 7 }]],
      },
    );
    // Both outcomes must have come up: an assertion rightly gone round, and one that only the runner's check made up for.
    expect(seen.hidden).toBeGreaterThan(0);
    expect(seen.caught).toBeGreaterThan(5);
  },
);
