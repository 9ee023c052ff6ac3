import { threadId } from 'node:worker_threads';
import { serve } from '../../../../src/main/service/workers/serve.ts';
import { UserError } from '../../../../src/shared/diagnostics.ts';

const api = {
  threadId: () => threadId,
  count(to: number, report: (value: number) => void) {
    for (let value = 1; value <= to; value++) report(value);
    return new Uint16Array([to]);
  },
  spin(_: null, report: (value: number) => void) {
    report(0);
    for (;;);
  },
  refuse() {
    throw new UserError('Bad input.', [{ severity: 'error', message: 'On this line.' }]);
  },
  fault() {
    throw new RangeError('A bug.');
  },
  exit: () => process.exit(3),
  hoard() {
    const hoard = [];
    for (;;) hoard.push(Array.from({ length: 10_000 }, Math.random));
  },
};

export type SampleApi = typeof api;
serve(api);
