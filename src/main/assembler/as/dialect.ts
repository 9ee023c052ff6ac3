/** The dialect of the Macro Assembler AS, for the 68000. It runs the source again until every symbol stands still. */
import { resolve } from 'node:path';
import { byteText } from '../../program/encoding.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import type { Assembly } from '../assembly.ts';
import type { Dialect } from '../core/dialect.ts';
import { FatalError } from '../core/errors.ts';
import { Workspace } from '../core/workspace.ts';
import { runFile, runLastLines } from './directives/files.ts';
import { DIRECTIVES } from './directives/table.ts';
import { link } from './link.ts';
import { Pass, type Build } from './statements/pass.ts';
import type { Target } from './target.ts';

const MOST_PASSES = 30;

/** Lines that no Z80 source has. */
const SIGN_OF_68000 = /^[\w.]*:?[ \t]+(cpu[ \t]+680|supmode[ \t]|moveq\b|(move[am]?|dc)\.[bwl][ \t])/im;
/** WLA DX's directives start with a dot as a rule, and its suites append to a section. */
const AS_SUITE = /^[ \t]+include[ \t]+"?zest\.asm\b/im;
const SIGN_OF_WLA = /^[ \t]*\.(include|section|define)[ \t]|^[^;\n]*\bappendto[ \t]/im;

/** A bare name is 1, and a value that is no expression is a string. */
function defineOptions(pass: Pass, defines: Record<string, string>): void {
  for (const [name, text] of Object.entries(defines)) {
    const isLiteral = /^[-\d$%@"']/.test(text);
    const value = text === '' ? 1n : isLiteral ? pass.evaluator.knownValue(byteText(text)) : byteText(text);
    pass.symbols.define(name, { kind: 'constant', value, isGuess: false, frame: NO_FRAME });
  }
}

/** Returns whether another pass is needed. */
function runPass(pass: Pass): boolean {
  const { options, diagnostics } = pass.workspace;
  defineOptions(pass, options.defines ?? {});
  runFile(pass, resolve(options.entry), -1);
  if (pass.structs.length > 0) throw new FatalError('This struct has no endstruct.', pass.structs[0].frame);
  if (!diagnostics.hasErrors) runLastLines(pass);
  const labelErrors = pass.bareLabels.remainingErrors(({ text }) => pass.symbols.isReferenced(text));
  for (const { message, frame } of labelErrors) diagnostics.error(message, frame);
  if (diagnostics.hasErrors) return false;
  const unsettled = pass.symbols.firstUnsettled();
  if (!unsettled) {
    for (const { message, frame } of pass.complaints) diagnostics.error(message(), frame);
    return false;
  }
  if (pass.number < MOST_PASSES) return true;
  const frame = pass.symbols.findDefined(unsettled.name) === unsettled ? unsettled.frame : NO_FRAME;
  throw new FatalError(
    `"${unsettled.name}" still changes after ${MOST_PASSES} passes. ` +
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
  };
  let pass = new Pass(build, first);
  let built: ReturnType<typeof link> | null = null;
  try {
    while (runPass(pass)) pass = new Pass(build, new Workspace(first.options, first.files), pass);
    if (!pass.workspace.diagnostics.hasErrors) built = link(pass);
  } catch (error) {
    pass.workspace.diagnostics.recordEnd(error);
  }
  const assembly = pass.workspace.outcome(built);
  // Sources for AS often keep their messages to the first pass.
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
