import { onTestFinished } from 'vitest';
import { createService } from '../../src/main/service/service.ts';
import { temporaryFolder } from './temporary-folder.ts';

/** A service with a data folder of its own, closed when the current test ends. */
export function startService(dataFolder = temporaryFolder()) {
  const service = createService({ dataFolder });
  onTestFinished(() => service.close());
  return { service, dataFolder };
}
