import { decodeSource } from '../../../program/encoding.ts';
import { identityCharset } from '../../core/bytes.ts';
import { SourceError } from '../../core/errors.ts';
import { didYouMean } from '../../core/suggest.ts';
import { CharacterMap } from '../state/character-map.ts';
import type { Unit } from '../state/unit.ts';
import type { Arguments } from '../statements/arguments.ts';
import { interpreted, type Directive, type Directives } from '../statements/directive.ts';
import { requireInteger } from '../values/constant-folding.ts';
import { BYTE, emitBytes, emitText, emitValue } from '../values/fields.ts';
import { openBlock } from './blocks.ts';
import { readDataFile } from './files.ts';

function characterCode(unit: Unit, args: Arguments): number {
  const value = args.value();
  const code = typeof value !== 'string' ? requireInteger(unit, value) : value.charCodeAt(0) & 0xff;
  if (code >= 0 && code <= 0xff && (typeof value !== 'string' || value.length === 1)) return code;
  throw new SourceError('MAP takes one single-byte character. For others, use .stringmaptable.');
}

function asciiTable(unit: Unit): void {
  const codes = (unit.state(CharacterMap).codes = identityCharset());
  openBlock(unit, '.asciitable', '.enda', (args) => {
    args.requireKeyword('map');
    const first = characterCode(unit, args);
    const last = args.keyword('to') ? characterCode(unit, args) : first;
    if (last < first) throw new SourceError('This range of characters runs backwards.');
    args.cursor.expect('=');
    const mapped = args.integerInRange('The code', 0, 0xff);
    for (let code = first; code <= last; code++) codes[code] = mapped + code - first;
  });
}

function mappedText(mapsNumbers: boolean): Directive {
  return (parser) => {
    const items = parser.list();
    return (unit) => {
      const { codes } = unit.state(CharacterMap);
      for (let index = 0; index < items.length; index++) {
        const value = items[index](unit);
        if (typeof value === 'string') emitText(unit, value, codes);
        else
          emitValue(unit, BYTE, mapsNumbers && typeof value === 'number' ? (codes[value] ?? value) : value);
      }
    };
  };
}

interface StringMap {
  entries: Map<string, Buffer>;
  longest: number;
}

class StringMaps extends Map<string, StringMap> {}

function loadStringMap(unit: Unit, args: Arguments): void {
  const name = args.nameOrString();
  const map: StringMap = { entries: new Map(), longest: 0 };
  const lines = decodeSource(readDataFile(unit, args)).bytes.split('\n');
  lines.forEach((line, index) => {
    if (line[0] === ';' || !line.includes('=')) return;
    const match = /^([\da-f]+)=(.+)$/is.exec(line);
    if (!match) throw new SourceError(`Line ${index + 1} of the table is not of the form HEX=TEXT.`);
    const text = match[2].replaceAll('\\n', '\n');
    const digits = match[1].length % 2 === 0 ? match[1] : `0${match[1]}`;
    if (!map.entries.has(text)) map.entries.set(text, Buffer.from(digits, 'hex'));
    map.longest = Math.max(map.longest, text.length);
  });
  unit.state(StringMaps).set(name, map);
}

/** The longest entry that matches wins. */
function emitMappedString(unit: Unit, args: Arguments): void {
  const name = args.nameOrString();
  const maps = unit.state(StringMaps);
  const map = maps.get(name);
  if (!map) throw new SourceError(`Unknown string map "${name}".${didYouMean(name, maps.keys())}`);
  const text = args.string();
  for (let position = 0; position < text.length;) {
    let length = Math.min(map.longest, text.length - position);
    while (length > 0 && !map.entries.has(text.slice(position, position + length))) length--;
    if (length === 0)
      throw new SourceError(`String map "${name}" has no entry for the start of "${text.slice(position)}".`);
    emitBytes(unit, map.entries.get(text.slice(position, (position += length)))!);
  }
}

export function textDirectives(): Directives {
  return {
    asciitable: () => asciiTable,
    asctable: () => asciiTable,
    asc: mappedText(true),
    ascstr: mappedText(false),
    stringmaptable: interpreted(loadStringMap),
    stringmap: interpreted(emitMappedString),
  };
}
