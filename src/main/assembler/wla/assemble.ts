import { resolve } from 'node:path';
import type { BuiltProgram } from '../assembly.ts';
import type { Workspace } from '../core/workspace.ts';
import { Build } from './build.ts';
import { readLinkFile } from './link-file.ts';
import { link } from './link/link.ts';
import type { Name } from './names.ts';
import { assembleObject } from './object-file.ts';
import type { ParseCache } from './parse-cache.ts';

/** Does the work of `wla-z80` and `wlalink`. Returns null when errors have been recorded. */
export function assembleWla(workspace: Workspace, cache: ParseCache): BuiltProgram | null {
  cache.prepare();
  const build = new Build(workspace, cache);
  const plan = readLinkFile(workspace, resolve(workspace.options.entry));
  const units = plan.objects.map((source) => assembleObject(build, source));
  plan.amend(units[0]);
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
