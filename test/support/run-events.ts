import { expect } from 'vitest';
import type { Connection, EventName, Events } from '../../src/shared/api/index.ts';

const NAMES = [
  'run.started',
  'run.output',
  'run.planned',
  'run.progress',
  'run.ended',
  'run.suspects',
  'run.stored',
  'run.notStored',
] as const;

/** Records the events of runs, in order. */
export function recordRuns(source: Pick<Connection, 'on'>) {
  const log: { name: EventName; event: { run: string } }[] = [];
  for (const name of NAMES) source.on(name, (event) => log.push({ name, event }));

  const all = <Name extends EventName>(name: Name, run?: string) =>
    log
      .filter((entry) => entry.name === name && (run === undefined || entry.event.run === run))
      .map(({ event }) => event as Events[Name]);

  async function first<Name extends EventName>(name: Name, run: string) {
    await expect.poll(() => all(name, run), { interval: 10, message: `${name} of ${run}` }).not.toEqual([]);
    return all(name, run)[0];
  }

  return {
    log,
    all,
    first,
    outcome: async (run: string) => (await first('run.ended', run)).outcome,
    output: (run: string) =>
      all('run.output', run)
        .map(({ text }) => text)
        .join(''),
  };
}
