import type { CodePlace, StackFrame } from './debug.ts';

/** A row of a call stack as people read it: a macro, a routine, or the test. */
export interface StackRow {
  name: string;
  /** This is the line that it stands on. */
  place: CodePlace;
  isMacro: boolean;
  /** This is the call that the row belongs to. */
  frame: StackFrame;
}

/** Lists a call stack innermost first, with a row for each macro above the routine that it was expanded in. */
export function stackRows(callStack: readonly StackFrame[]): StackRow[] {
  return callStack.flatMap((frame) => {
    const { name, place, macros = [], jumpedFrom, script } = frame;
    const places = [place, ...macros.map(({ file, line }) => ({ ...place, location: { file, line } }))];
    const rows = places.map((at, index) => ({
      name: macros.at(index)?.macro ?? jumpedFrom?.routine ?? name,
      place: at,
      isMacro: index < macros.length,
      frame,
    }));
    if (script)
      return [
        ...rows.filter((row) => row.name !== 'script'),
        {
          name: script.test,
          place: { address: place.address, location: script.location },
          isMacro: false,
          frame,
        },
      ];
    return jumpedFrom ? [...rows, { name, place: jumpedFrom.place, isMacro: false, frame }] : rows;
  });
}
