import type { MutationKind } from '../../shared/mutation.ts';

/** A mutation is an instruction with one thing wrong. */
export interface Mutation {
  kind: MutationKind;
  /** There are as many bytes as the original has, so that no other code moves. */
  bytes: Uint8Array;
}

export const OFF_BY_ONE = [
  { kind: 'plusOne', step: 1 },
  { kind: 'minusOne', step: -1 },
] as const;

/** Takes pairs such as `inc/dec add/sub`, and gives each word the other of its pair. */
export function opposites(pairs: string): Map<string, string> {
  return new Map(
    pairs.split(/\s+/).flatMap((pair): [string, string][] => {
      const [one, other] = pair.split('/');
      return [
        [one, other],
        [other, one],
      ];
    }),
  );
}

/**
 * Returns the two mutations that add and subtract 1 from the number in `size` bytes at `offset`. The number wraps
 * round.
 */
export function offByOneConstant(
  code: Uint8Array,
  offset: number,
  size: number,
  isBigEndian: boolean,
): Mutation[] {
  return OFF_BY_ONE.map(({ kind, step }) => {
    const bytes = Uint8Array.from(code);
    for (let place = 0; place < size; place++) {
      const at = offset + (isBigEndian ? size - 1 - place : place);
      bytes[at] += step;
      if (bytes[at] === code[at] + step) break;
    }
    return { kind, bytes };
  });
}
