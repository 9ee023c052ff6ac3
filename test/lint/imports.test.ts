import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const ROOT = join(import.meta.dirname, '../..');
const eslint = new ESLint({ cwd: ROOT });

/** Lints a real file as if it had one more import, and returns the rules about imports that object. */
async function objectionsTo(file: string, statement: string) {
  const filePath = join(ROOT, 'src', file);
  const text = readFileSync(filePath, 'utf8');
  const planted = file.endsWith('.svelte')
    ? text.replace(/<script.*>/, `$&\n${statement}`)
    : `${statement}\n${text}`;
  const [{ messages }] = await eslint.lintText(planted, { filePath });
  expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
  return messages.map(({ ruleId }) => ruleId).filter((rule) => rule.includes('import'));
}

test.for([
  ['core/cache.ts', '../wla/state/parse-cache.ts'],
  ['core/cache.ts', '../as/values/values.ts'],
  ['m68k/forms.ts', '../as/values/values.ts'],
  ['as/link.ts', '../wla/values/values.ts'],
  ['wla/state/unit.ts', '../expressions/parser.ts'],
  ['wla/values/values.ts', '../expressions/parser.ts'],
  ['wla/expressions/numbers.ts', '../statements/arguments.ts'],
  ['wla/statements/loops.ts', '../directives/sizes.ts'],
  ['wla/directives/sizes.ts', '../link/place.ts'],
  ['wla/directives/sizes.ts', '../object-file.ts'],
  ['wla/values/values.ts', '../../../runner/suite.ts'],
  ['as/values/values.ts', '../expressions/parser.ts'],
  ['as/expressions/strings.ts', '../statements/pass.ts'],
  ['as/statements/lines.ts', '../directives/table.ts'],
])("the assembler's %s may not import even a type from %s", async ([file, path]) => {
  expect(await objectionsTo(`main/assembler/${file}`, `import type { Planted } from '${path}';`)).toEqual([
    'no-restricted-imports',
  ]);
});

test.for([
  ['main/program/sorted.ts', "import { SourceIndex } from './source-index.ts';"],
  ['main/assembler/core/int-list.ts', "import { Workspace } from './workspace.ts';"],
  ['renderer/state/workbench.ts', "import App from '../App.svelte';"],
  ['renderer/App.svelte', "import { start } from './main.ts';"],
])('%s may not close a circle with %s', async ([file, statement]) => {
  expect(await objectionsTo(file, statement)).toContain('import-x/no-cycle');
});

test.for([
  ['main/assembler/wla/directives/sizes.ts', "import { Parser } from '../expressions/parser.ts';"],
  ['main/program/sorted.ts', "import type { SourceIndex } from './source-index.ts';"],
])('%s may have %s', async ([file, statement]) => {
  expect(await objectionsTo(file, statement)).toEqual([]);
});

test.for([
  ["import type { Suite } from '../../../src/main/runner/suite.ts';", 'no-restricted-imports'],
  ["import { activate } from './extension.ts';", 'import-x/no-cycle'],
])('the VS Code extension may not have %s', async ([statement, rule]) => {
  expect(await objectionsTo('../editors/vscode/src/plain-text.ts', statement)).toEqual([rule]);
});
