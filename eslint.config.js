import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/main that each one may import. Data flows one way: see docs/architecture.md. */
const allowedImports = {
  program: [],
  emulator: ['program'],
  assembler: ['program', 'emulator'],
  profile: ['program', 'emulator'],
  runner: ['program', 'emulator', 'profile'],
  debug: ['program', 'emulator', 'profile', 'runner'],
  history: ['program'],
  service: ['program', 'emulator', 'assembler', 'profile', 'runner', 'debug', 'history'],
  hosts: ['service'],
  cli: ['program', 'emulator', 'assembler', 'profile', 'runner', 'debug', 'history', 'service', 'hosts'],
};

const folders = (names, message) => ({ regex: `^(\\.\\./)+(${names.join('|')})/`, message });
const noElectron = {
  regex: '^electron($|/)',
  message: 'Only the Electron host and the preload import electron.',
};
const noSqlite = { regex: '^better-sqlite3$', message: 'Only src/main/history talks to SQLite.' };
const noNode = { regex: '^node:', message: 'This code runs in the page too.' };
const forbid = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

function layerPatterns(layer) {
  const forbidden = Object.keys(allowedImports).filter(
    (other) => other !== layer && !allowedImports[layer].includes(other),
  );
  return [
    folders(
      [...forbidden, 'renderer', 'preload'],
      `${layer}/ may import only shared/ and [${allowedImports[layer]}].`,
    ),
    ...(layer === 'history' ? [] : [noSqlite]),
  ];
}

export default defineConfig(
  { ignores: ['out', 'dist'] },
  js.configs.recommended,
  typescript.configs.recommended,
  svelte.configs.recommended,
  { ignores: ['src/renderer/**'], languageOptions: { globals: globals.node } },
  { files: ['src/renderer/**', 'test/e2e/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
  },
  {
    files: ['src/**'],
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  Object.keys(allowedImports).map((layer) =>
    forbid([`src/main/${layer}/**`], [...layerPatterns(layer), noElectron]),
  ),
  forbid(['src/main/hosts/electron/**'], layerPatterns('hosts')),
  forbid(
    ['src/preload/**'],
    [folders(['main', 'renderer'], 'The preload may import only shared/.'), noNode, noSqlite],
  ),
  forbid(
    ['src/renderer/**'],
    [folders(['main', 'preload'], 'The renderer may import only shared/.'), noNode, noElectron, noSqlite],
  ),
  forbid(
    ['src/shared/**'],
    [
      folders(['main', 'preload', 'renderer'], 'shared/ imports no other folder.'),
      noNode,
      noElectron,
      noSqlite,
    ],
  ),
);
