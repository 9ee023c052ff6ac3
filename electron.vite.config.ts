import { globSync } from 'node:fs';
import { basename } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';
import { joinTypeSources, TYPES_FILE } from './src/main/service/scripts/script-types.ts';

/** These are bundled because `zester test` loads them at every start. Other dependencies load from node_modules. */
const STARTUP_DEPENDENCIES = ['commander', 'env-paths', 'fastest-levenshtein', 'picocolors'];

const workers = Object.fromEntries(
  globSync('src/main/**/*.worker.ts').map((file) => [basename(file, '.ts'), file]),
);

/** Writes the licences of the bundled packages beside the bundle. */
const license = { fileName: 'LICENSES.md' };

/** Importing one of Node's modules loads everything that it offers lazily, which costs a run about 20 ms. */
const directBuiltins: Plugin = {
  name: 'direct-builtins',
  renderChunk: (code) =>
    code.replace(/^import (\{.*\}|[\w$]+) from ("node:.*");$/gm, (_, names: string, module: string) => {
      return `const ${names.replaceAll(' as ', ': ')} = globalThis.process.getBuiltinModule(${module});`;
    }),
};

/** Publishes the types of the `zester` module, which package.json names. */
const publishTypes: Plugin = {
  name: 'publish-types',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: TYPES_FILE, source: joinTypeSources('src/main') });
  },
};

export default defineConfig({
  main: {
    plugins: [directBuiltins, publishTypes],
    build: {
      // The launcher runs the command line on any Node from 22, whatever Electron carries.
      target: 'node22',
      license,
      externalizeDeps: { exclude: STARTUP_DEPENDENCIES },
      rolldownOptions: {
        input: {
          electron: 'src/main/hosts/electron/main.ts',
          cli: 'src/main/cli/main.ts',
          'adapter.process': 'src/main/hosts/dap/adapter.process.ts',
          ...workers,
        },
        // The output is one flat folder, so that every chunk finds the workers beside itself.
        output: { chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    build: {
      // A sandboxed preload is one CommonJS file that requires nothing but electron.
      externalizeDeps: false,
      rolldownOptions: {
        input: 'src/preload/index.ts',
        output: { format: 'cjs', entryFileNames: 'index.cjs' },
      },
    },
  },
  renderer: {
    plugins: [svelte({ configFile: false })],
    build: {
      minify: true,
      license,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { checks: { bundlerTimings: false } },
    },
  },
});
