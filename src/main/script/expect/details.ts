/** Picks out the values of a failed `expect`, by which the driver finds the instruction that wrote them. */
import type { Matchers } from '../api.ts';
import type { AssertionDetails } from '../errors.ts';

interface FailedMatcher {
  name: keyof Matchers;
  isEquality: boolean | undefined;
  isNegated: boolean;
}

/** A failure's `expected` and `actual` are shown in hex and binary too, which suits only whole numbers from 0 up. */
const isMachineValue = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0;

const isNumberList = (value: unknown): value is number[] =>
  Array.isArray(value) && value.every(isMachineValue);

const isNameList = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

/** Returns the names that a list should not have had. */
function unwantedIn(
  names: string[],
  { name, isEquality, isNegated }: FailedMatcher,
  argument: unknown,
): string[] {
  if (isNegated) return name.startsWith('toContain') ? names.filter((each) => each === argument) : [];
  if (name === 'toHaveLength') return argument === 0 ? names : [];
  return isEquality && isNameList(argument) ? names.filter((each) => !argument.includes(each)) : [];
}

/** `actual` is the value that came from the game. */
export function detailsOf(matcher: FailedMatcher, actual: unknown, argument: unknown): AssertionDetails {
  const wantsEqual = matcher.isEquality && !matcher.isNegated;
  if (wantsEqual && isNumberList(actual) && isNumberList(argument))
    return { lists: { actual: [...actual], expected: [...argument] } };
  if (isNameList(actual)) {
    const unwanted = unwantedIn([...actual], matcher, argument);
    if (unwanted.length > 0) return { names: { actual: [...actual], unwanted } };
  }
  const found = matcher.name === 'toContain' ? argument : actual;
  if (!isMachineValue(found)) return typeof found === 'number' ? { found } : {};
  return { ...(wantsEqual && isMachineValue(argument) && { expected: argument }), actual: found };
}
