import { extname } from 'node:path';
import { displayText } from '../../../program/encoding.ts';
import { isSuite } from '../../core/bare-labels.ts';
import { FatalError } from '../../core/errors.ts';
import { limitError, LIMITS } from '../../core/limits.ts';
import type { FileSearch } from '../../core/source-files.ts';
import { Block } from '../statements/block.ts';
import type { Directive } from '../statements/directive.ts';
import { runBlock } from '../statements/interpreter.ts';
import { splitLines } from '../statements/lines.ts';
import type { Pass } from '../statements/pass.ts';

const STARTS_TEST = /^\s+(it|it\.only|test)\s+"/i;

/** A file name is not an expression: its quotes are optional, and a backslash separates folders. */
export function fileSearch(pass: Pass, operand: string): FileSearch {
  const name = displayText(operand.replace(/^"(.*)"$/, '$1')).replaceAll('\\', '/');
  return { name, from: pass.openFiles.at(-1)!, prefix: '', cpu: 'm68k' };
}

function locate(pass: Pass, operand: string, defaultExtension = ''): string {
  const { files } = pass.workspace;
  const search = fileSearch(pass, operand);
  const extended =
    extname(search.name) === '' ? files.find({ ...search, name: search.name + defaultExtension }) : null;
  const found = extended ?? files.find(search);
  if (!found)
    throw new FatalError(`Cannot find "${search.name}". Check its name, or add its folder with -I.`);
  return found.path;
}

export function runFile(pass: Pass, path: string, includedBy: number): void {
  const { openFiles, build, line } = pass;
  if (openFiles.push(path) > LIMITS.includeDepth) {
    throw limitError('Files include each other too deeply.', LIMITS.includeDepth, 'levels');
  }
  const { index, bytes } = pass.workspace.files.load(path, includedBy);
  if (!build.lines.has(index)) build.lines.set(index, splitLines(bytes, index));
  runBlock(pass, new Block(pass, build.lines.get(index)!, null));
  // A suite may include a whole game, whose `end` must not drop the tests that follow.
  if (pass.hasEnded && openFiles.length > 1 && isSuite(pass.workspace.frames.macroNames))
    pass.hasEnded = false;
  pass.line = line;
  openFiles.pop();
}

/** Runs the statements of `atend`, each as if in its own file, and outside any `phase`. */
export function runDeferredLines(pass: Pass): void {
  pass.hasEnded = false;
  pass.phases.length = 0;
  for (const { line, path } of pass.deferredLines.splice(0)) {
    pass.openFiles.push(path);
    runBlock(pass, new Block(pass, [line], null));
    pass.openFiles.pop();
  }
}

/** AS ignores whatever follows `end`. In a suite, that must not be a test. */
function end(pass: Pass): void {
  pass.hasEnded = true;
  const lines = pass.build.lines.get(pass.line.file) ?? [];
  const rest = lines.slice(lines.findIndex(({ number }) => number === pass.line.number) + 1);
  if (rest.some(({ text }) => STARTS_TEST.test(text)) && isSuite(pass.workspace.frames.macroNames))
    throw new FatalError('The tests after this `end` would never run. Remove it, or use zest.end.');
}

export const FILE_DIRECTIVES: Record<string, Directive> = {
  include: {
    operands: [1, 1],
    run: (pass, { operands }) => runFile(pass, locate(pass, operands[0], '.inc'), pass.line.file),
  },
  binclude: {
    operands: [1, 3],
    run(pass, { operands: [name, offset = '0', length] }) {
      const { evaluator } = pass;
      const bytes = pass.workspace.files.read(locate(pass, name));
      const rest = bytes.subarray(evaluator.knownNumber(offset, 0, bytes.length, 'The offset'));
      pass.emit(
        length ? rest.subarray(0, evaluator.knownNumber(length, 0, rest.length, 'The length')) : rest,
      );
    },
  },
  atend: {
    operands: [1, Infinity],
    run(pass, { operands }) {
      const line = { ...pass.line, text: ` ${operands.join(',')}` };
      pass.deferredLines.push({ line, path: pass.openFiles.at(-1)! });
    },
  },
  end: { operands: [0, 1], run: end },
};
