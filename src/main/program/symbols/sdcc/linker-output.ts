/** Reads the two files in which SDCC's linker lists its symbols: the `.noi`, for NoICE, and the `.map`. */
import { decodeText } from '../../encoding.ts';
import type { NamedBytes } from '../../zip.ts';

/** A map has only this many characters of a name. */
export const MAP_NAME_LENGTH = 32;
/** A map lists the symbols that have a plain value, and no place of their own, as if they were in this area. */
export const ABSOLUTE_AREA = '.ABS.';

/** Maps names to their values. A value above $FFFF has its bank in the upper half. */
export type LinkerSymbols = Map<string, number>;

export interface LinkerMap {
  symbols: LinkerSymbols;
  /** Maps each symbol to the name of its area. */
  areaOf: Map<string, string>;
  /** The areas are in the order in which they were linked. */
  areaNames: string[];
  /** These are the paths of the object files, from the folder that the linker ran in. */
  objects: string[];
}

export function unreadableRow(path: string, index: number): string {
  return `${path}:${index + 1}: this line cannot be read, and is left out.`;
}

export function parseNoi({ name: path, bytes }: NamedBytes, warnings: string[]): LinkerSymbols {
  const symbols: LinkerSymbols = new Map();
  const lines = decodeText(bytes).split('\n');
  for (const [index, line] of lines.entries()) {
    const [command, name, value = '', extra] = line.trim().split(/\s+/);
    // A last line with no line end may have lost digits.
    const isWhole = index < lines.length - 1 && extra === undefined && /^0x[\da-f]{1,8}$/i.test(value);
    if (command === 'DEF' && isWhole) symbols.set(name, Number(value));
    else if (!/^(LOAD|FILE|LINE|S?FUNC|ENDF|DEFS|)$/.test(command)) warnings.push(unreadableRow(path, index));
  }
  return symbols;
}

const AREA_ROW = /^(?:\.\s+)?(\S+)\s+[\dA-F]{4,8}\s+[\dA-F]{4,8} =\s+\d+\. bytes/;
const SYMBOL_ROW = /^\s+([\dA-F]{4,8})\s+(\S+)/;
const OBJECT_ROW = /^(\S.*?\.rel)(?:\s|$)/i;
const HEADING = /^\s*(-----|Value\s|Area\s|ASxxxx |Hexadecimal|$)/;

export function parseMap({ name: path, bytes }: NamedBytes, warnings: string[]): LinkerMap {
  const map: LinkerMap = { symbols: new Map(), areaOf: new Map(), areaNames: [], objects: [] };
  let [area, isInFileList] = [ABSOLUTE_AREA, false];
  for (const [index, line] of decodeText(bytes).split('\n').entries()) {
    if (/^(Libraries Linked|User Base Address|User Global)/.test(line)) break;
    isInFileList ||= line.startsWith('Files Linked');
    if (isInFileList) {
      map.objects.push(...(OBJECT_ROW.exec(line)?.slice(1) ?? []));
      continue;
    }
    const [areaRow, symbolRow] = [AREA_ROW.exec(line), SYMBOL_ROW.exec(line)];
    if (areaRow) {
      area = areaRow[1];
      if (!map.areaNames.includes(area)) map.areaNames.push(area);
    } else if (symbolRow) {
      map.symbols.set(symbolRow[2], parseInt(symbolRow[1], 16));
      map.areaOf.set(symbolRow[2], area);
    } else if (!HEADING.test(line)) warnings.push(unreadableRow(path, index));
  }
  if (!isInFileList) warnings.push(`${path} is cut short. Link the program again.`);
  return map;
}
