/** This is the dialect of WLA DX, for the Z80. */
import { resolve } from 'node:path';
import type { BuiltProgram } from '../assembly.ts';
import type { Dialect } from '../core/dialect.ts';
import { explainLibraryClash } from './library-clash.ts';
import { readLinkFile } from './link-file.ts';
import { link } from './link/link.ts';
import { assembleObject } from './object-file.ts';
import { Build } from './state/build.ts';
import { ParseCache } from './state/parse-cache.ts';
import type { Name } from './values/names.ts';

/** Does the work of `wla-z80` and `wlalink`. Returns null when errors have been recorded. */
function assembleAndLink(build: Build): BuiltProgram | null {
  const { workspace } = build;
  const plan = readLinkFile(workspace, resolve(workspace.options.entry));
  const units = plan.objects.map((source) => assembleObject(build, source));
  plan.applyGroups(units[0]);
  checkBareLabels(build);
  return workspace.diagnostics.hasErrors ? null : link(build);
}

function checkBareLabels({ bareLabels, references, workspace }: Build): void {
  let referenced: Set<Name> | undefined;
  const errors = bareLabels.remainingErrors(({ name }) =>
    (referenced ??= new Set(references.map((reference) => reference.name))).has(name),
  );
  for (const { message, frame } of errors) workspace.diagnostics.error(message, frame);
}

export const wlaDialect: Dialect = {
  extensions: [],
  assemble(workspace) {
    const cache = workspace.options.cache?.of(ParseCache) ?? new ParseCache();
    cache.prepare();
    const build = new Build(workspace, cache);
    let built: BuiltProgram | null = null;
    try {
      built = assembleAndLink(build);
    } catch (error) {
      workspace.diagnostics.recordFatal(error);
    }
    if (workspace.diagnostics.hasErrors) explainLibraryClash(build);
    return workspace.toAssembly(built);
  },
};
