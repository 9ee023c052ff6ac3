import type { Workbench } from '../state/workbench.ts';

/** Evaluates an expression at the current moment, and throws an error that says why if it cannot. */
export async function evaluate({ connection, debugging }: Workbench, expression: string): Promise<number> {
  const { session, moment } = debugging;
  if (!session || moment === null) throw new Error('Choose a test that has run.');
  const { watches } = await connection.call('debug.state', {
    target: session.target,
    moment,
    watches: [expression],
  });
  if ('error' in watches[0]) throw new Error(watches[0].error);
  return watches[0].value;
}
