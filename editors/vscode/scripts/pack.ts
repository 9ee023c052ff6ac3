/** Bundles the extension, and packs it as dist/zester.vsix. */
import { execSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'vite';

const extension = join(import.meta.dirname, '..');
const project = join(extension, '../..');
const staging = join(project, 'dist/vscode');

await build({
  configFile: false,
  root: extension,
  logLevel: 'warn',
  build: {
    ssr: 'src/extension.ts',
    // This is the Node of the oldest VS Code that package.json allows.
    target: 'node20',
    outDir: staging,
    emptyOutDir: true,
    rolldownOptions: { external: ['vscode'], output: { format: 'cjs', entryFileNames: 'extension.cjs' } },
  },
});
for (const file of [join(extension, 'package.json'), join(extension, 'README.md'), join(project, 'LICENSE')])
  copyFileSync(file, join(staging, basename(file)));

// Like electron-builder, vsce is large and seldom needed, so it is fetched on demand.
execSync(
  'npx --yes @vscode/vsce@3 package --no-dependencies --allow-missing-repository --out ../zester.vsix',
  {
    cwd: staging,
    stdio: 'inherit',
  },
);
