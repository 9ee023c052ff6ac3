import { existsSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError, type SourceLocation } from '../../../shared/diagnostics.ts';
import { absoluteSourcePath } from '../../service/paths.ts';
import type { Arguments } from './arguments.ts';
import type { Debuggee } from './launch.ts';

type ClientSource = Arguments<'setBreakpoints'>['source'];

/** An editor may reach a file through a link, or on Windows spell its drive in another case. */
function canonical(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Converts between the files and lines of a build, and those of the client. */
export class Sources {
  private readonly debuggee: Debuggee;
  /** A file's `sourceReference` is its index here plus 1. */
  private readonly files: string[];
  private readonly filesByPath: Map<string, string>;
  private readonly client: Arguments<'initialize'>;

  constructor(debuggee: Debuggee, files: string[], client: Arguments<'initialize'>) {
    this.debuggee = debuggee;
    this.files = files;
    this.client = client;
    this.filesByPath = new Map(files.map((file) => [canonical(this.pathOf(file)), file]));
  }

  all(): DebugProtocol.Source[] {
    return this.files.map((file) => this.sourceOf(file));
  }

  /** Returns undefined for a file that is not part of the build. */
  fileOf({ path, sourceReference }: ClientSource): string | undefined {
    if (sourceReference) return this.files.at(sourceReference - 1);
    if (path === undefined) throw new UserError('A source needs a path or a sourceReference.');
    const isUri = this.client.pathFormat === 'uri' && path.startsWith('file:');
    return this.filesByPath.get(canonical(isUri ? fileURLToPath(path) : path));
  }

  /** Returns the text that the build read, whatever is on disk by now. */
  async textOf(source: ClientSource): Promise<string> {
    const { service, target } = this.debuggee;
    const file = this.fileOf(source);
    if (file === undefined) throw new UserError('That source is not part of this build.');
    const { text } = await service.call('run.source', { run: target.run, file });
    if (text === null) throw new UserError(`${file} is missing, or has changed since the ROM was built.`);
    return text;
  }

  positionOf({ file, line }: SourceLocation): { source: DebugProtocol.Source; line: number; column: number } {
    const column = Number(this.client.columnsStartAt1);
    return { source: this.sourceOf(file), line: this.toClientLine(line), column };
  }

  toClientLine(line: number): number {
    return this.client.linesStartAt1 ? line : line - 1;
  }

  fromClientLine(line: number): number {
    return this.client.linesStartAt1 ? line : line + 1;
  }

  private pathOf(file: string): string {
    return absoluteSourcePath(this.debuggee.suitePath, file);
  }

  /** A file on disk goes by its path, so that the editor opens the real thing. For any other it must ask. */
  private sourceOf(file: string): DebugProtocol.Source {
    const path = this.pathOf(file);
    const name = basename(path);
    if (!existsSync(path)) return { name, sourceReference: this.files.indexOf(file) + 1 };
    return { name, path: this.client.pathFormat === 'uri' ? pathToFileURL(path).href : path };
  }
}
