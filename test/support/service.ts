import { onTestFinished } from 'vitest';
import { createService } from '../../src/main/service/service.ts';
import { recordRuns } from './run-events.ts';
import { temporaryFolder } from './temporary-folder.ts';

/** A service with a data folder of its own and a record of its runs, closed when the current test ends. */
export function startService(dataFolder = temporaryFolder()) {
  const service = createService({ dataFolder });
  onTestFinished(() => service.close());
  const runs = recordRuns({
    on: (wanted, listener) => service.onEvent(({ name, event }) => name === wanted && listener(event)),
  });
  return { service, dataFolder, runs };
}
