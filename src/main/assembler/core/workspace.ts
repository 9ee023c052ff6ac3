import { displayText } from '../../program/encoding.ts';
import type { AssembleOptions, Assembly, BuiltProgram } from '../assembly.ts';
import { Diagnostics } from './diagnostics.ts';
import { FrameTable } from './frames.ts';
import { limitError, LIMITS } from './limits.ts';
import { Output } from './output.ts';
import { SourceFiles } from './source-files.ts';

/** Holds the state that a build has in every dialect. */
export class Workspace {
  readonly options: AssembleOptions;
  readonly files: SourceFiles;
  readonly frames = new FrameTable();
  readonly output = new Output();
  readonly diagnostics: Diagnostics;
  /** This is what the source has printed, as byte text. */
  printed = '';

  /** A dialect with passes makes a workspace for each, all on the same files. */
  constructor(options: AssembleOptions, files = new SourceFiles(options)) {
    this.options = options;
    this.files = files;
    this.diagnostics = new Diagnostics(this.files, this.frames);
  }

  print(text: string): void {
    if (this.printed.length + text.length > LIMITS.printedCharacters) {
      throw limitError('The source prints too much.', LIMITS.printedCharacters, 'characters');
    }
    this.printed += text;
  }

  printedText(): string {
    return displayText(this.printed);
  }

  /** Returns the result of the build. `built` is used only if no error was recorded. */
  toAssembly(built: BuiltProgram | null): Assembly {
    return {
      program: null,
      ...(this.diagnostics.hasErrors ? null : built),
      diagnostics: this.diagnostics.list,
      output: this.printedText(),
      filesRead: this.files.pathsRead(),
    };
  }
}
