import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Example } from '../../../shared/api/suites.ts';
import { resourcesFolder } from '../paths.ts';

/** Those that `resources/examples/examples.json` lists, with absolute paths. */
export function bundledExamples(): Example[] {
  const folder = join(resourcesFolder(), 'examples');
  const index = join(folder, 'examples.json');
  const examples = existsSync(index) ? (JSON.parse(readFileSync(index, 'utf8')) as Example[]) : [];
  return examples.map((example) => ({ ...example, path: join(folder, example.path) }));
}
