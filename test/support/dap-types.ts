import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import ts from 'typescript';

export type AdapterMessage = DebugProtocol.Response | DebugProtocol.Event;

/** Microsoft generates these declarations from the protocol's JSON schema, which no package ships. */
const DECLARATIONS = createRequire(import.meta.url)
  .resolve('@vscode/debugprotocol')
  .replace(/\.js$/, '');
const CUSTOM_REQUESTS = ['whoWrote'];

const capitalised = (name: string) => name[0].toUpperCase() + name.slice(1);

function typeOf(message: AdapterMessage) {
  if ('event' in message) return `${capitalised(message.event)}Event`;
  if (!message.success) return 'ErrorResponse';
  return CUSTOM_REQUESTS.includes(message.command) ? 'Response' : `${capitalised(message.command)}Response`;
}

/** Each number that the adapter sends is an integer in the schema, which a type cannot say. */
function hasFraction(value: unknown): boolean {
  if (typeof value === 'number') return !Number.isSafeInteger(value);
  return typeof value === 'object' && value !== null && Object.values(value).some(hasFraction);
}

/** Compiles each message as a literal of its type, which finds missing, unknown and mistyped fields. */
export function protocolViolations(messages: AdapterMessage[]): string[] {
  const lines = [
    `import type { DebugProtocol } from ${JSON.stringify(DECLARATIONS)};`,
    ...messages.map((message) => `(${JSON.stringify(message)}) satisfies DebugProtocol.${typeOf(message)};`),
  ];
  const name = join(dirname(DECLARATIONS), 'messages.ts').replaceAll('\\', '/');
  const file = ts.createSourceFile(name, lines.join('\n'), ts.ScriptTarget.Latest);
  const options = { strict: true, types: [], lib: ['lib.es5.d.ts'] };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (wanted, ...rest) => (wanted === name ? file : getSourceFile(wanted, ...rest));
  const mistyped = ts
    .createProgram([name], options, host)
    .getSemanticDiagnostics(file)
    .map(({ start, messageText }) => {
      const { line } = file.getLineAndCharacterOfPosition(start!);
      return `${ts.flattenDiagnosticMessageText(messageText, ' ')} in ${lines[line]}`;
    });
  return [
    ...mistyped,
    ...messages.filter(hasFraction).map((message) => `A fraction in ${JSON.stringify(message)}`),
  ];
}
