/** Reads source text just far enough to compare it, in any of the languages that a Program can come from. */

/** A code line is a line of source without its comments. */
export interface CodeLine {
  file: string;
  /** Lines are counted from 1. */
  line: number;
  text: string;
  tokens: string[];
  /** Lines that differ only in spacing, or in the base of their numbers, have the same key. */
  key: string;
}

const QUOTED = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'`;
const C_COMMENT = String.raw`/\*[^]*?\*/|//.*`;
const COMMENTS_OF_C = new RegExp(`(${QUOTED})|${C_COMMENT}`, 'g');
const COMMENTS_OF_ASSEMBLY = new RegExp(String.raw`(${QUOTED})|${C_COMMENT}|;.*|^\*.*`, 'gm');
const C_LIKE_FILE = /\.(c|h|cpp|hpp|m?[jt]s)$/i;
const TOKEN = new RegExp(String.raw`${QUOTED}|[\w.@$#\\]+|\S`, 'g');

const DEFINES_NEXT = /^[.#](define|def|redefine|redef|equ|equiv|set|macro|struct|function)$/i;
const DEFINES_PREVIOUS = /^(:|=|\.?(equ|set|macro|function|struct))$/i;
const RESERVES_SPACE = /^\.?(d[bwlds]|ds[bwld]|byte|word|instanceof|(ds|rs|so)(\.[bwl])?)$/i;
const OPENS_BLOCK = /^[.#]?(if|ifn?(def|eq|dm|exists?|b)|if(gr|le)(eq)?|rept|repeat|while|irp|switch)$/i;
const CONTINUES_BLOCK = /^([.#](else|elif|elseif)|else|elseif)$/i;
const CLOSES_BLOCK = /^[.#]?(endif|endc|endr|endcase)$/i;
const BOUNDS_MACRO = /^\.?(macro|endm)$/i;

/** Rewrites a number in hex, such as `$10`, `#$10` or `0x10`. Any other token stays as it is. */
function inDecimal(token: string): string {
  return token.replace(/(?<=^#?)(?:\$|0x)([\da-f]{1,8})$/i, (_, digits: string) =>
    String(parseInt(digits, 16)),
  );
}

/** Returns the lines of a file that hold more than comments. */
export function codeLinesOf(file: string, source: string): CodeLine[] {
  const comments = C_LIKE_FILE.test(file) ? COMMENTS_OF_C : COMMENTS_OF_ASSEMBLY;
  const bare = source.replace(comments, (comment, quoted?: string) => quoted ?? comment.replace(/.+/g, ' '));
  return bare.split('\n').flatMap((text, index) => {
    const tokens = text.match(TOKEN)?.map(inDecimal);
    return tokens ? [{ file, line: index + 1, text: text.trim(), tokens, key: tokens.join(' ') }] : [];
  });
}

/** Whether the line is a member of a structure, an enumeration or a RAM section, whose value follows from those above. */
export function isMember({ tokens }: CodeLine): boolean {
  return RESERVES_SPACE.test(tokens[tokens[1] === ':' ? 2 : 1] ?? '');
}

export function isLabel({ tokens }: CodeLine): boolean {
  return tokens.length === 2 && tokens[1] === ':';
}

/** Returns the name of the constant, label, member or macro that a line defines, if it does. */
export function definedName(line: CodeLine): string | undefined {
  const [first, second = ''] = line.tokens;
  if (DEFINES_NEXT.test(first)) return second;
  return DEFINES_PREVIOUS.test(second) || isMember(line) ? first : undefined;
}

/** Returns the names that a line may refer to. `_sizeof_player.x` also refers to `player` and to `x`. */
export function mentionedNames({ tokens }: CodeLine): string[] {
  return tokens.flatMap((token) => {
    const name = token.replace(/^#|^_sizeof_/, '');
    const parts = name.includes('.', 1) ? [name.replace(/\.[bwl]$/i, ''), ...name.split('.')] : [];
    return [...(name === token ? [] : [token]), name, ...parts];
  });
}

/** Returns, for each line of a file, the `if`, `else` and `repeat` lines that decide how often it is assembled. */
export function governingLines(lines: CodeLine[]): CodeLine[][] {
  let blocks: CodeLine[][] = [];
  let governing: CodeLine[] = [];
  return lines.map((line) => {
    const [first, second = ''] = line.tokens;
    if (OPENS_BLOCK.test(first)) blocks.push([line]);
    else if (CONTINUES_BLOCK.test(first)) blocks.at(-1)?.push(line);
    else if (CLOSES_BLOCK.test(first)) blocks.pop();
    else if (BOUNDS_MACRO.test(first) || BOUNDS_MACRO.test(second)) blocks = [];
    else return governing;
    return (governing = blocks.flat());
  });
}
