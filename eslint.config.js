import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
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
  game: ['program', 'emulator', 'profile', 'runner', 'debug'],
  script: ['program', 'profile', 'runner', 'game'],
  history: ['program'],
  service: ['program', 'emulator', 'assembler', 'profile', 'runner', 'debug', 'game', 'script', 'history'],
  hosts: ['service'],
  cli: ['program', 'emulator', 'assembler', 'profile', 'runner', 'debug', 'history', 'service', 'hosts'],
};

/** The folders of src/main/assembler that each hold one dialect. */
const dialects = ['wla', 'as'];
/** The folders of a dialect, lowest first. Each may import those before it, and those of its own rank. */
const dialectLayers = [['state', 'values'], ['expressions'], ['statements'], ['directives']];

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

/** A later entry replaces the patterns of an earlier one, so each of these repeats the assembler's own. */
const forbidInAssembler = (folder, patterns) =>
  forbid([`src/main/assembler/${folder}/**`], [...layerPatterns('assembler'), noElectron, ...patterns]);

function dialectRules(dialect) {
  const noOtherDialect = folders(
    dialects.filter((other) => other !== dialect),
    'What two dialects share belongs in assembler/core.',
  );
  const layerRules = dialectLayers.flatMap((layers, rank) => {
    const noHigherLayer = folders(
      [...dialectLayers.slice(rank + 1).flat(), 'link', 'targets'],
      `A dialect's layers stack as ${dialectLayers.map((names) => names.join(' and ')).join(', ')}, and none imports a later one or the linker.`,
    );
    const noDriver = {
      regex: '^(\\.\\./)+(dialect|link|link-file|object-file)\\.ts$',
      message: "A dialect's layers do not import the files that drive them.",
    };
    return layers.map((layer) =>
      forbidInAssembler(`${dialect}/${layer}`, [noOtherDialect, noHigherLayer, noDriver]),
    );
  });
  return [forbidInAssembler(dialect, [noOtherDialect]), ...layerRules];
}

/** The rule against circles looks for imports only at a file's top level, so it is given just a component's scripts. */
const svelteScriptParser = {
  parseForESLint(component, options) {
    const scripts = [...component.matchAll(/<script(?:"[^"]*"|[^">])*>(.*?)<\/script>/gs)];
    return typescript.parser.parseForESLint(scripts.map(([, code]) => code).join('\n'), options);
  },
};

const noDialect = folders(dialects, 'The core and the encoders must not know a dialect.');

const SOURCES = ['src/**', 'editors/*/src/**'];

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
    files: SOURCES,
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    // Imports of types vanish at run time, and `import()` runs after loading, so neither counts towards a circle.
    files: SOURCES,
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.svelte'],
      'import-x/parsers-next': [
        { parser: typescript.parser, extensions: ['.ts'] },
        { parser: svelteScriptParser, extensions: ['.svelte'] },
      ],
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true, allowUnsafeDynamicCyclicDependency: true }],
    },
  },
  Object.keys(allowedImports).map((layer) =>
    forbid([`src/main/${layer}/**`], [...layerPatterns(layer), noElectron]),
  ),
  ['core', 'z80', 'm68k'].map((folder) => forbidInAssembler(folder, [noDialect])),
  dialects.map(dialectRules),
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
    ['editors/*/src/**'],
    [
      {
        regex: '^(\\.\\./)+src/(?!shared/)',
        message: "An extension runs the project's own Zester as a command, so it may import only shared/.",
      },
      noElectron,
      noSqlite,
    ],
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
