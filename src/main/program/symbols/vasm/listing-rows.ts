/** Reads the two layouts of vasm's listing into one form. The wide one is the default, and `-Lfmt=old` gives the other. */
import { hex } from '../text-rows.ts';

export interface Statement {
  /** This is the source file, or undefined for a line that a macro or a `rept` produced. */
  path?: string;
  /** A produced line is counted from the start of its macro or its `rept`. */
  line: number;
  text: string;
  section?: number;
  /** A statement with bytes has the address of the first. */
  address?: number;
  /** These are the bytes that are shown, in hex. A long fill or a long file is cut short. */
  digits: string;
}

export interface ListedSymbol {
  name: string;
  value: number;
  isLabel: boolean;
}

export interface Listing {
  statements: Statement[];
  symbols: ListedSymbol[];
  /** Holds the indexes of the rows that could not be read. */
  badRows: number[];
}

const WIDE = {
  source: /^Source: "(.*)"$/,
  statement: /^(?:([0-9A-F]{2,}):([0-9A-F]{4,8}) ((?:[0-9A-F]{2})+))?\s+(\d{1,7})([:MR])(?: (.*))?$/,
  moreBytes: /^[0-9A-F]{2,}:[0-9A-F]{4,8} (?:((?:[0-9A-F]{2})+)|\*)$/,
  symbol: /^(\S+)\s+([AESR]|[0-9A-F]{2,}):([0-9A-F]{4,8})\b/,
  other: /^(Sections:|[0-9A-F]{2,}: ".*|\s+\^-ERROR:\d+|\S+\s+(external|COM) ?.*)$/,
};

const OLD = {
  statement: /^F(\d+):(\d{4,7})(?: [E \d]{0,5}(?: (.*))?)?$/,
  bytes: /^\s+S(\d+):([0-9A-F]{8}): ((?: [0-9A-F]{2})+)/,
  source: /^F(\d+) {2}(.+)$/,
  symbol: /^(\S+) (?:LAB \(0x([0-9a-f]{1,8})\)|EXPR\(-?\d+=0x([0-9a-f]{1,16})\))(.*)$/,
  other: /^(Sections:|Sources:|Symbols:|S\d+ {2}.*|There have been .*| \S.*|\S+ (IMP|EXPR)\b.*)$/,
};

const INCLUDE = /^\S*\s+\.?include\s/i;

function readWide(rows: string[]): Listing {
  const listing: Listing = { statements: [], symbols: [], badRows: [] };
  let path = '';
  for (const [index, row] of rows.entries()) {
    // The same symbols follow again in another order.
    if (/^(Symbols by value|Labels by address):$/.test(row)) break;
    let match: RegExpExecArray | null;
    if ((match = WIDE.statement.exec(row))) {
      const [, section, address, digits = '', line, kind, text = ''] = match;
      const place = digits && { section: hex(section), address: hex(address) };
      listing.statements.push({
        path: kind === ':' ? path : undefined,
        line: Number(line),
        text,
        digits,
        ...place,
      });
    } else if ((match = WIDE.moreBytes.exec(row))) {
      const last = listing.statements.at(-1);
      if (last?.digits && listing.badRows.at(-1) !== index - 1) last.digits += match[1] ?? '';
      else listing.badRows.push(index);
    } else if ((match = WIDE.source.exec(row))) path = match[1];
    else if ((match = WIDE.symbol.exec(row))) {
      const [, name, kind, value] = match;
      if (kind !== 'R')
        listing.symbols.push({ name, value: hex(value), isLabel: kind !== 'E' && kind !== 'S' });
    } else if (row && row !== 'Symbols by name:' && !WIDE.other.test(row)) listing.badRows.push(index);
  }
  return listing;
}

/** This layout numbers files and macro expansions alike. A number is a file's if it first appears after an `include`. */
function readOld(rows: string[]): Listing {
  const listing: Listing = { statements: [], symbols: [], badRows: [] };
  const names = new Map(rows.map((row) => OLD.source.exec(row) ?? []).map(([, id, name]) => [id, name]));
  const paths = new Map<string, string | undefined>();
  for (const [index, row] of rows.entries()) {
    const last = listing.statements.at(-1);
    let match: RegExpExecArray | null;
    if (OLD.source.test(row)) continue;
    if ((match = OLD.statement.exec(row))) {
      const [, id, line, text = ''] = match;
      if (!paths.has(id)) paths.set(id, !last || INCLUDE.test(last.text) ? names.get(id) : undefined);
      listing.statements.push({ path: paths.get(id), line: Number(line), text, digits: '' });
    } else if ((match = OLD.bytes.exec(row)) && last && listing.badRows.at(-1) !== index - 1) {
      last.section ??= Number(match[1]);
      last.address ??= hex(match[2]);
      last.digits += match[3].replaceAll(' ', '');
    } else if ((match = OLD.symbol.exec(row))) {
      const [, name, address, value, flags] = match;
      const isLabel = address !== undefined || /\bABS\b/.test(flags);
      if (!flags.includes('INTERNAL'))
        listing.symbols.push({ name, value: hex((address ?? value).slice(-8)), isLabel });
    } else if (row && !OLD.other.test(row)) listing.badRows.push(index);
  }
  return listing;
}

function isOld(firstRows: string[]): boolean {
  return firstRows.some((row) => /^F00:\d{4}/.test(row));
}

export function isListing(firstRows: string[]): boolean {
  return (
    isOld(firstRows) ||
    firstRows.some((row) => WIDE.source.test(row) || /^00: ".*" \([0-9A-F]+-[0-9A-F]+\)$/.test(row))
  );
}

export function readListing(rows: string[]): Listing {
  return isOld(rows) ? readOld(rows) : readWide(rows);
}
