/**
 * This is the dialect of the Macro Assembler AS, for the 68000. It repeats its pass over the source until no symbol
 * changes.
 */
import { resolve } from 'node:path';
import { byteText } from '../../program/encoding.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import type { Assembly } from '../assembly.ts';
import type { Dialect } from '../core/dialect.ts';
import { FatalError } from '../core/errors.ts';
import { Workspace } from '../core/workspace.ts';
import { runDeferredLines, runFile } from './directives/files.ts';
import { DIRECTIVES } from './directives/table.ts';
import { explainLibraryClash } from './library-clash.ts';
import { link } from './link.ts';
import { Pass, type Build } from './statements/pass.ts';
import type { Target } from './target.ts';
import { warnOfVasmOperators } from './vasm-operators.ts';

const MAX_PASSES = 30;

/** Matches lines that only 68000 source has. */
const SIGN_OF_68000 = /^[\w.]*:?[ \t]+(cpu[ \t]+680|supmode[ \t]|moveq\b|(move[am]?|dc)\.[bwl][ \t])/im;
/**
 * A suite for AS includes the library without a dot, or includes another file that way and then has a test. WLA DX
 * allows that too, so its own directives rule AS out.
 */
const AS_SUITE = /^[ \t]+include[ \t]+("?zest\.asm\b|[^]*^[ \t]+(describe|it|test)(\.\w+)?[ \t]+")/im;
const SIGN_OF_WLA = /^[ \t]*\.(include|section|define)[ \t]|^[^;\n]*\bappendto[ \t]/im;

/** Defines the names of `-D`. A name without a value is 1, and a value that is not an expression is a string. */
function defineOptions(pass: Pass, defines: Record<string, string>): void {
  for (const [name, text] of Object.entries(defines)) {
    const isLiteral = /^[-\d$%@"']/.test(text);
    const value = text === '' ? 1n : isLiteral ? pass.evaluator.knownValue(byteText(text)) : byteText(text);
    pass.symbols.define(name, { kind: 'constant', value, isProvisional: false, frame: NO_FRAME });
  }
}

/** Runs one pass, and returns whether another is needed. */
function runPass(pass: Pass): boolean {
  const { options, diagnostics } = pass.workspace;
  defineOptions(pass, options.defines ?? {});
  runFile(pass, resolve(options.entry), -1);
  if (pass.structs.length > 0) throw new FatalError('This struct has no endstruct.', pass.structs[0].frame);
  if (!diagnostics.hasErrors) runDeferredLines(pass);
  const labelErrors = pass.bareLabels.remainingErrors(({ text }) => pass.symbols.isReferenced(text));
  for (const { message, frame } of labelErrors) diagnostics.error(message, frame);
  if (diagnostics.hasErrors) return false;
  const { hasForwardReference } = pass.evaluator;
  // A register's name may be used above its definition too.
  if (pass.number === 1 && hasForwardReference) return true;
  // Without a forward reference AS makes only one pass, and source that counts them must see no more.
  const isLast = pass.build.readsPassNumber && !hasForwardReference;
  const changed = isLast ? undefined : pass.symbols.firstChanged();
  if (!changed) {
    for (const { message, frame } of pass.deferredErrors) diagnostics.error(message(), frame);
    return false;
  }
  if (pass.number < MAX_PASSES) return true;
  const frame = pass.symbols.findDefined(changed.name) === changed ? changed.frame : NO_FRAME;
  throw new FatalError(
    `"${changed.name}" still changes after ${MAX_PASSES} passes. ` +
      'Something above it depends on it: give that branch or address a size, such as .w or .l.',
    frame,
  );
}

function runPasses(first: Workspace, target: Target): Assembly {
  const build: Build = {
    target,
    directives: DIRECTIVES,
    lines: new Map(),
    statements: new Map(),
    expressions: new Map(),
    readsPassNumber: false,
  };
  let pass = new Pass(build, first);
  let built: ReturnType<typeof link> | null = null;
  try {
    while (runPass(pass)) pass = new Pass(build, new Workspace(first.options, first.files), pass);
    if (!pass.workspace.diagnostics.hasErrors) built = link(pass);
  } catch (error) {
    pass.workspace.diagnostics.recordFatal(error);
  }
  warnOfVasmOperators(pass);
  explainLibraryClash(pass);
  const assembly = pass.workspace.toAssembly(built);
  // AS source often prints only in the first pass, so that pass's output is used when the last has none.
  return { ...assembly, output: assembly.output || first.printedText() };
}

export function asDialect(target: Target): Dialect {
  return {
    extensions: ['.68k'],
    recognises: (source) =>
      SIGN_OF_68000.test(source) || (AS_SUITE.test(source) && !SIGN_OF_WLA.test(source)),
    assemble: (workspace) => runPasses(workspace, target),
  };
}
