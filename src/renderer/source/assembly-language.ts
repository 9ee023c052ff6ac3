import { StreamLanguage, type StringStream } from '@codemirror/language';
import { M68K_MNEMONICS, Z80_MNEMONICS } from '../../shared/mnemonics.ts';

// One grammar serves both processors, since a suite that fails to build has not said which it is for.
const anyOf = (...lists: string[]): RegExp =>
  new RegExp(`^(${lists.join(' ').trim().split(/\s+/).join('|')})$`, 'i');

/** The assemblers accept these as other names for instructions in the tables. */
const ALIASES = 'sl1 dbra bhs blo dbhs dblo shs slo';

const INSTRUCTION = anyOf(...Z80_MNEMONICS, ...M68K_MNEMONICS, ALIASES);
const REGISTER = anyOf(
  `[abcdefhilr] (af|bc|de|hl)'? i[xy][hl]? sp pc n[zc] [zpm] p[oe]`,
  '[ad][0-7] sr ccr usp',
);
/** 68000 assemblers write these directives without a dot. */
const DIRECTIVE = anyOf(
  'dc dcb ds equ org rorg even align cnop section include incbin macro endm rept endr if ifn?def else endif endc rs rsset rsreset end',
);

interface State {
  inBlockComment: boolean;
  /** Whether the statement's instruction, directive or macro has been read. */
  inOperands: boolean;
}

function token(stream: StringStream, state: State): string | null {
  if (stream.sol()) state.inOperands = false;
  if (state.inBlockComment || stream.match('/*')) {
    state.inBlockComment = !stream.match(/^.*?\*\//);
    if (state.inBlockComment) stream.skipToEnd();
    return 'comment';
  }
  if (stream.eatSpace()) return null;
  if (stream.match(/^;.*/) || (stream.sol() && stream.match(/^\*.*/))) return 'comment';
  if (stream.match(/^"(\\.|[^"\\])*"?|^'(\\.|[^'\\])*'/)) return 'string';
  if (stream.match(/^(\$[\da-f]+|%[01]+|\d\w*(\.\d+)?)/i)) return 'number';
  if (!state.inOperands && stream.match(/^([\w.@\\?{}]+|[-+]+):|^[-+]+(?=\s|$)/)) return 'labelName';
  if (stream.match(/^\\(\??\d+|[@.!])/)) return 'meta';

  const startsLine = stream.sol();
  if (!stream.match(/^(af|bc|de|hl)'|^[\w.@]+/i)) {
    stream.next();
    return null;
  }
  const word = stream.current();
  const unsized = word.replace(/\.[bwls]$/i, '');
  if (state.inOperands) return REGISTER.test(unsized) ? 'atom' : null;
  const kind = INSTRUCTION.test(unsized)
    ? 'keyword'
    : word.startsWith('.') || DIRECTIVE.test(unsized)
      ? 'meta'
      : null;
  // A 68000 label needs no colon in the first column. A macro call there is taken for one, and looks much the same.
  if (kind === null && startsLine) return 'labelName';
  state.inOperands = true;
  return kind ?? 'macroName';
}

export const assemblyLanguage = StreamLanguage.define<State>({
  name: 'assembly',
  startState: () => ({ inBlockComment: false, inOperands: false }),
  token,
});
