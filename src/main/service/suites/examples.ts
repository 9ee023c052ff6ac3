import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Example } from '../../../shared/api/app.ts';
import { resourcesFolder } from '../paths.ts';

/** Returns the examples that `resources/examples/index.json` lists, with absolute paths. */
export function bundledExamples(): Example[] {
  const folder = join(resourcesFolder(), 'examples');
  const examples = JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8')) as Example[];
  return examples.map((example) => ({ ...example, path: join(folder, example.path) }));
}
