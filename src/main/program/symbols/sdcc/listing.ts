/**
 * Reads the `.lst` file that SDCC writes for each module. With or without `--debug`, it has the static symbols, and a
 * comment before the instructions of each C line. Its addresses count from the module's start in each area.
 */
import { decodeSource } from '../../encoding.ts';

/** The column of line numbers is this wide, with the blank after it. */
const LINE_NUMBER_WIDTH = 6;
const SIGNATURE = 'File Created by SDCC';
const FIRST_LINE = new RegExp(`^ +1 (?=;-+\\s*\\n.*${SIGNATURE})`);
/** The compiler ends every module with this area, even an empty one. */
const LAST_AREA = '.area _CABS';
/** Each byte follows a blank, or a letter if the linker has still to fill it in. */
const ADDRESS_AND_BYTES = /^ +([\dA-F]{4,8})((?:.[\dA-F]{2})*)(?:\s|\[|$)/;
const C_LINE = /^;(\S.*?):(\d{1,9}): ?(.*)$/;
const LABEL = /^\s*([\w.$]+)(::?)(.*)$/;

export interface CLine {
  path: string;
  line: number;
  text: string;
}

export interface ListedStatement {
  offset: number;
  /** A byte that the linker fills in is listed as its part of an offset, and is marked in `isRelocated`. */
  bytes: number[];
  isRelocated: boolean[];
  text: string;
  isCode: boolean;
  cLine?: CLine;
}

export interface ListedLabel {
  name: string;
  offset: number;
  isGlobal: boolean;
  isFunction: boolean;
}

export interface ListedArea {
  labels: ListedLabel[];
  statements: ListedStatement[];
  /** This is the offset after its last byte. */
  end: number;
}

export interface Listing {
  module: string;
  /** Areas with addresses of their own are left out, since the linker lists all that is in them. */
  areas: ListedArea[];
  isWhole: boolean;
}

const emptyArea = (): ListedArea => ({ labels: [], statements: [], end: 0 });

function addBytes(statement: ListedStatement, field: string): void {
  for (let at = 0; at < field.length; at += 3) {
    statement.isRelocated.push(field[at] !== ' ');
    statement.bytes.push(parseInt(field.slice(at + 1, at + 3), 16));
  }
}

class ListingParser {
  module = '';
  readonly areas = new Map<string, ListedArea>();
  private area = emptyArea();
  private cLine: CLine | undefined;
  private announcedFunction = '';

  /** `figures` is the part of a line with the address, the bytes and the cycles. `text` is the assembly. */
  add(figures: string, text: string): void {
    const [, address, field] = ADDRESS_AND_BYTES.exec(figures) ?? [];
    if (text.startsWith(';')) this.addComment(text);
    else if (address) this.addPlaced(parseInt(address, 16), field, text);
    else this.addDirective(text);
  }

  /** The bytes of a long string go on in lines that have nothing else. */
  addMoreBytes(line: string): void {
    const statement = this.area.statements.at(-1);
    const field = /(?:[ a-z*][\dA-F]{2})+$/.exec(line.trimEnd())?.[0];
    if (!statement || !field) return;
    addBytes(statement, field);
    this.area.end = statement.offset + statement.bytes.length;
  }

  private addComment(text: string): void {
    const cLine = C_LINE.exec(text);
    if (cLine) this.cLine = { path: cLine[1], line: Number(cLine[2]), text: cLine[3] };
    this.announcedFunction = /^; Function (\w+)/.exec(text)?.[1] ?? this.announcedFunction;
  }

  private addDirective(text: string): void {
    const [directive, name = '', attributes = ''] = text.trim().split(/\s+/);
    if (directive === '.module') this.module = name;
    if (directive !== '.area') return;
    this.cLine = undefined;
    this.area = this.areas.get(name) ?? emptyArea();
    if (!attributes.includes('ABS')) this.areas.set(name, this.area);
  }

  private addPlaced(offset: number, field: string, wholeText: string): void {
    const { area, cLine } = this;
    const [, name, colons, text = wholeText] = LABEL.exec(wholeText) ?? [];
    if (name && !/^\d+\$$/.test(name)) {
      const isFunction = name === `_${this.announcedFunction}`;
      area.labels.push({ name, offset, isGlobal: colons === '::', isFunction });
    }
    const reserved = /^\s*\.ds\s+(\d{1,5})\s*$/.exec(text)?.[1];
    if (reserved) area.end = offset + Number(reserved);
    if (!field) return;
    const statement = { offset, bytes: [], isRelocated: [], text, isCode: !/^\s*\./.test(text), cLine };
    addBytes(statement, field);
    area.statements.push(statement);
    area.end = offset + statement.bytes.length;
  }
}

/** Returns undefined for a file that is not the listing of a C module. */
export function parseListing(bytes: Uint8Array): Listing | undefined {
  const { text } = decodeSource(bytes);
  // The columns differ between versions, with the width of an address.
  const textColumn = FIRST_LINE.exec(text)?.[0].length;
  if (textColumn === undefined)
    return text.includes(SIGNATURE) || text.trim() === ''
      ? { module: '', areas: [], isWhole: false }
      : undefined;
  const parser = new ListingParser();
  for (const line of text.split('\n')) {
    if (line.length < textColumn - 1) parser.addMoreBytes(line);
    else parser.add(line.slice(0, textColumn - LINE_NUMBER_WIDTH), line.slice(textColumn));
  }
  return { module: parser.module, areas: [...parser.areas.values()], isWhole: text.includes(LAST_AREA) };
}
