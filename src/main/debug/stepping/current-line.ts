import type { LineChoice } from '../../../shared/api/debug.ts';
import type { CurrentLine, MomentState } from '../../../shared/debug.ts';

type SourceOfInstruction = Pick<MomentState, 'instruction' | 'innermostLocation' | 'macroStack'>;

/** Of all the lines that an instruction was expanded from, picks the one that the user stands on. */
export function currentLineOf(
  { instruction, innermostLocation, macroStack }: SourceOfInstruction,
  { unenteredMacros = 0, library }: LineChoice,
): CurrentLine | undefined {
  const call = macroStack.slice(0, unenteredMacros).at(-1);
  const location = call ?? (library ? innermostLocation : instruction.location);
  if (!location) return undefined;
  const { file, line } = location;
  const index = macroStack.findLastIndex((each) => each.file === file && each.line === line);
  return {
    location: { file, line },
    isMacroCall: call !== undefined,
    enteredMacros: macroStack.slice(index + 1),
  };
}
