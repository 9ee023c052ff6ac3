/** Turns one of a script's files into JavaScript that keeps every statement on its line. */
import { createRequire } from 'node:module';
import { parse, Parser, type Node, type Program } from 'acorn';
import { transform } from 'sucrase';

/** Every loop calls the global function of this name in each round, so that an endless one can be stopped at its line. */
export const LOOP_GUARD = '__zesterLoopGuard';

const LOOPS = new Set([
  'WhileStatement',
  'DoWhileStatement',
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
]);
const TYPESCRIPT = /\.[cm]?ts$/i;

export interface CompiledFile {
  format: 'module' | 'commonjs';
  source: string;
}

export class CompileError extends Error {
  readonly line: number;

  constructor(message: string, line: number) {
    super(message);
    this.line = line;
  }
}

export const isTypeScript = (path: string): boolean => TYPESCRIPT.test(path);

/**
 * Node's own type stripping will not do: it refuses enums and files under node_modules, keeps imports of types, and can
 * crash when two threads use it at once.
 */
export function stripTypes(text: string): string {
  try {
    return transform(text, { transforms: ['typescript'], disableESTransforms: true }).code;
  } catch (error) {
    // Sucrase puts a mistake inside an arrow function at the function's start, so a slower parser looks for its line.
    const { tsPlugin } = createRequire(import.meta.url)(
      '@sveltejs/acorn-typescript',
    ) as typeof import('@sveltejs/acorn-typescript');
    Parser.extend(tsPlugin()).parse(text, { ecmaVersion: 'latest', sourceType: 'module', locations: true });
    throw error;
  }
}

/** A file's syntax decides its format, so that no package.json is needed and none gets in the way. */
function parseFile(path: string, code: string): { format: CompiledFile['format']; tree: Program } {
  const parseAs = (sourceType: CompiledFile['format']): Program =>
    parse(code, { ecmaVersion: 'latest', sourceType });
  const usesCommonJs = /\brequire\s*\(|\bexports\b/.test(code);
  if (/\.c[jt]s$/i.test(path) || (usesCommonJs && !/\.m[jt]s$/i.test(path))) {
    try {
      return { format: 'commonjs', tree: parseAs('commonjs') };
    } catch {
      // The file has an import, an export, or a mistake that the other parse will find too.
    }
  }
  return { format: 'module', tree: parseAs('module') };
}

function* loopBodies(node: unknown): Generator<Node> {
  if (typeof node !== 'object' || node === null) return;
  if (LOOPS.has((node as Node).type)) yield (node as { body: Node }).body;
  for (const child of Object.values(node)) yield* loopBodies(child);
}

function guardLoops(code: string, tree: Program): string {
  const insertions = [...loopBodies(tree)]
    .flatMap(({ start, end }) => [
      { at: start, text: `{${LOOP_GUARD}();` },
      { at: end, text: '}' },
    ])
    .sort((a, b) => a.at - b.at);
  const pieces = insertions.map(
    ({ at, text }, index) => code.slice(insertions[index - 1]?.at ?? 0, at) + text,
  );
  return pieces.join('') + code.slice(insertions.at(-1)?.at ?? 0);
}

function checkJson(text: string): void {
  try {
    JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    throw new CompileError(message, Number(/\(line (\d+)/.exec(message)?.[1] ?? 1));
  }
}

/** Throws a `CompileError` for a mistake in the syntax. */
export function compile(path: string, text: string): CompiledFile | { format: 'json'; source: string } {
  if (/\.json$/i.test(path)) {
    checkJson(text);
    return { format: 'json', source: text };
  }
  try {
    const code = isTypeScript(path) ? stripTypes(text) : text;
    const { format, tree } = parseFile(path, code);
    return { format, source: guardLoops(code, tree) };
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc?: { line: number } };
    throw new CompileError(message.replace(/ \(\d+:\d+\)$/, ''), loc?.line ?? 1);
  }
}
