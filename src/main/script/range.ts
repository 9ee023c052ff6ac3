import { grouped } from '../../shared/format.ts';
import { UsageError } from './errors.ts';

/** A longer list would take more memory than any sweep could make use of. */
const MAX_LENGTH = 2 ** 24;

export function range(...bounds: number[]): number[] {
  const [start, end] = bounds.length === 1 ? [0, bounds[0]] : bounds;
  if (bounds.length > 2 || !Number.isSafeInteger(start) || !Number.isSafeInteger(end))
    throw new UsageError('range takes one or two whole numbers, as in range(256) or range(1, 10).');
  if (end < start) throw new UsageError(`range(${bounds.join(', ')}) ends before it starts.`);
  if (end - start > MAX_LENGTH) {
    throw new UsageError(
      `range(${bounds.join(', ')}) has more than ${grouped(MAX_LENGTH)} numbers. List the values that matter, or let fast-check choose some.`,
    );
  }
  const numbers = new Array<number>(end - start);
  for (let index = 0; index < numbers.length; index++) numbers[index] = start + index;
  return numbers;
}
