/** The dialect of the Macro Assembler AS, for the 68000. It runs the source again until every symbol stands still. */
import { resolve } from 'node:path';
import { byteText } from '../../program/encoding.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import type { Assembly } from '../assembly.ts';
import { FatalError } from '../core/errors.ts';
import { Workspace } from '../core/workspace.ts';
import { runFile, runLastLines } from './directives/files.ts';
import { runBlock } from './interpreter.ts';
import { link } from './link.ts';
import { Pass, type Build } from './pass.ts';

const MOST_PASSES = 30;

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
  runFile(pass, resolve(options.entry), -1, runBlock);
  if (pass.structs.length > 0) throw new FatalError('This struct has no endstruct.', pass.structs[0].frame);
  if (!diagnostics.hasErrors) runLastLines(pass, runBlock);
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

export function assembleAs(first: Workspace): Assembly {
  const build: Build = { lines: new Map(), statements: new Map(), expressions: new Map() };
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
