/** For an assertion: a set-up, uses of it that hold, and uses that do not, with what they must report. */
export interface AssertionCase {
  setUp: string;
  holds: string[];
  fails: [use: string, message: string, expected?: number, actual?: number][];
  needsEmulator?: boolean;
}

export const holdingUses = (cases: AssertionCase[]) =>
  cases.flatMap(({ setUp, holds }) => holds.map((use) => ({ setUp, use })));

export const failingUses = (cases: AssertionCase[]) =>
  cases.flatMap(({ setUp, fails }) =>
    fails.map(([use, message, expected, actual]) => ({ setUp, use, message, expected, actual })),
  );

export const OWN_MESSAGE = "It's wrong; très, très";
export const withMessage = (use: string) => `${use}${use.includes(' ') ? ',' : ''} "${OWN_MESSAGE}"`;
