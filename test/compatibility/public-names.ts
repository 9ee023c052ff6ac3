/** The names that users' scripts, suites and pages are written against, each as a line of text. */
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { methods } from '../../src/shared/api/index.ts';
import { WARNING_KINDS } from '../../src/shared/warnings.ts';
import { m68kMacros, z80Macros } from '../support/public-macros.ts';
import { zester } from '../support/cli.ts';
import { DOUBLE, routine, SUITE } from '../support/small-suites.ts';
import { temporaryFolder, writeFileIn } from '../support/temporary-folder.ts';

const BUGS = join(import.meta.dirname, '../../resources/examples/sms-bugs');

async function flagsOf(command: string[]) {
  const { stdout } = await zester([...command, '--help']);
  const flags = [...stdout.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)/gm)].flatMap((match) => match.slice(1));
  return flags.filter(Boolean).map((flag) => ['zester', ...command, flag].join(' '));
}

async function commandLine() {
  const { stdout } = await zester(['--help']);
  const commands = [...stdout.matchAll(/^ {2}(\w+) \[options]/gm)].map(([, name]) => [name]);
  const names = [];
  for (const command of [[], ...commands]) names.push(...(await flagsOf(command)));
  return names;
}

/** `suites[].tests[].cycles: number`. A null tells nothing of a field's type, and is left out. */
function fieldsOf(value: unknown, path: string): string[] {
  if (value === null) return [];
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${path}.${key}`));
}

async function jsonFields() {
  const cwd = temporaryFolder({ 'suite.asm': SUITE, 'double.asm': DOUBLE });
  cpSync(BUGS, join(cwd, 'bugs'), { recursive: true });
  const fields = async (command: string) =>
    fieldsOf(
      JSON.parse((await zester(command.split(' '), { cwd })).stdout),
      `json ${command.split(' ')[0]} `,
    );

  const names = await fields('test suite.asm --db runs.db --reporter json');
  // Slower, and with a warning.
  writeFileIn(cwd, 'double.asm', routine('ld ($1000), a\n    add a, a'));
  for (const command of [
    'test suite.asm --db runs.db --reporter json',
    'test bugs --no-history --reporter json',
    'history --db runs.db --json',
    'history suite.asm --db runs.db --json --trend double',
    'compare --db runs.db --json --fail-on-regression',
    'profile suite.asm --json',
    'profile suite.asm --frames 2 --json',
    'mutate suite.asm --json',
  ]) {
    names.push(...(await fields(command)));
  }
  return names;
}

function apiNames() {
  return Object.entries(methods).flatMap(([name, { request }]) => [
    `method ${name}`,
    ...Object.keys(request.shape).map((field) => `method ${name} ${field}`),
  ]);
}

export async function publicNames() {
  return new Set([
    ...(await commandLine()),
    ...(await jsonFields()),
    ...apiNames(),
    ...WARNING_KINDS.map((kind) => `warning ${kind}`),
    ...z80Macros().map((name) => `macro z80 ${name}`),
    ...m68kMacros().map((name) => `macro 68000 ${name}`),
  ]);
}
