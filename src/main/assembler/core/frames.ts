import { IntList } from './int-list.ts';

/** Holds the frames of a source map. A frame is one line as it is reached through one chain of macro calls. */
export class FrameTable {
  readonly file = new IntList();
  readonly line = new IntList();
  readonly caller = new IntList();
  readonly macro = new IntList();
  readonly macroNames: string[] = [];

  /** Outside macros, `caller` and `macro` are -1. */
  add(file: number, line: number, caller: number, macro: number): number {
    this.file.push(file);
    this.line.push(line);
    this.caller.push(caller);
    this.macro.push(macro);
    return this.file.length - 1;
  }

  addMacro(name: string): number {
    return this.macroNames.push(name) - 1;
  }
}
