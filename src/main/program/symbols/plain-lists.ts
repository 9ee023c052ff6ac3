/** Reads the symbol lists that have a name and a value on each row: those of sjasmplus, pasmo, z88dk and `nm`. */
import { UserError } from '../../../shared/diagnostics.ts';
import { ADDRESS_MAPS } from './address-maps.ts';
import { renameStaticNamesakes, UNKNOWN_MODULE } from './namesakes.ts';
import {
  emptySymbolFile,
  type SymbolContext,
  type SymbolFile,
  type SymbolFormat,
  type SymbolLabel,
} from './symbol-file.ts';
import { badRowWarning, firstRowsOf, hex, rowsOf } from './text-rows.ts';
import { addUntypedSymbols, guessVariableSizes, type UntypedSymbol } from './untyped-symbols.ts';

/** These are the named groups of a row's pattern. */
type Fields = Record<string, string>;

interface PlainList {
  /** This completes "a row of …". */
  title: string;
  extensions: string[];
  row: RegExp;
  /** The tool writes such rows too, and they name nothing. */
  otherRow?: RegExp;
  add(file: SymbolFile, rows: Fields[], context: SymbolContext, path: string): void;
}

const COMMENT = /^\s*[;#]/;
/** A list is recognised if one of its first few rows is, so that a title or a damaged row does not hide it. */
const ROWS_TO_RECOGNISE = 4;
/** Without paging, a Z80 sees three banks of the ROM. */
const UNPAGED_BANKS = 3;

function formatOf({ title, extensions, row, otherRow, add }: PlainList): SymbolFormat {
  const isContent = (text: string): boolean => text !== '' && !COMMENT.test(text) && !otherRow?.test(text);
  return {
    extensions,
    recognises: (bytes) =>
      firstRowsOf(bytes)
        .filter(isContent)
        .slice(0, ROWS_TO_RECOGNISE)
        .some((text) => row.test(text.trim())),
    parse({ name: path, bytes }, context) {
      const file = emptySymbolFile();
      const rows = rowsOf(bytes).flatMap((text, index) => {
        if (!isContent(text)) return [];
        const fields = row.exec(text.trim())?.groups;
        if (!fields) file.warnings.push(badRowWarning(path, index, title));
        return fields ? [fields] : [];
      });
      if (rows.length === 0) throw new UserError(`${path} has no row of ${title}. Build it again.`);
      add(file, rows, context, path);
      guessVariableSizes(file.labels, context);
      return file;
    },
  };
}

/** sjasmplus writes `main: EQU 0x00000068`, and pasmo `main EQU 00068H`. Neither gives a bank. */
export const equateList = formatOf({
  title: 'a symbol list of sjasmplus or pasmo',
  extensions: ['.sym', '.symbol'],
  row: /^(?<name>[^\s:]+):?\s+equ\s+(?:0x(?<prefixed>[0-9a-f]{1,8})|(?<suffixed>[0-9a-f]{1,9})h)$/i,
  add(file, rows, context, path) {
    const symbols = rows.map(({ name, prefixed, suffixed }) => ({ name, value: hex(prefixed ?? suffixed) }));
    const { bankSize, workRam } = ADDRESS_MAPS[context.system];
    const isPaged = context.system !== 'neogeo' && context.rom.length > UNPAGED_BANKS * bankSize;
    if (isPaged && symbols.some(({ value }) => value >= 2 * bankSize && value < workRam.start))
      file.warnings.push(
        `${path} gives no banks, so its labels from $8000 to $BFFF are taken to be in bank 2.`,
      );
    addUntypedSymbols(file, symbols, context);
    // sjasmplus lists `.loop` after `main` as `main.loop`. A module's name goes before a label in the same way.
    const names = new Set(symbols.map(({ name }) => name));
    for (const label of file.labels)
      if (label.name.includes('.') && names.has(label.name.slice(0, label.name.lastIndexOf('.'))))
        label.isLocal = true;
  },
});

/** z88dk's compilers make these labels for jumps and literals. */
const Z88DK_COMPILER_LABEL = /^(i_\d+|l_\w+_\d{5})$/;
const Z88DK_LINE_MARKER = /^__(C|ASM)_LINE_/;
/** z88dk keeps a bank's number above the 16 bits of an address. */
const Z88DK_BANK_UNIT = 0x10000;

/** A row is `_main = $0068 ; addr, public, , module, section, main.c:12`. */
export const z88dkMap = formatOf({
  title: 'a map of z88dk',
  extensions: ['.map'],
  row: /^(?<name>\S+)\s+= \$(?<digits>[0-9a-f]{1,8}) ; (?<kind>\w+), (?<scope>\w+), \w*, (?<module>[^,]*),/i,
  add(file, rows, _context, path) {
    const addresses = rows.filter(({ kind }) => kind === 'addr');
    if (addresses.length > 0 && addresses.every(({ module }) => module === ''))
      throw new UserError(
        `${path} has the offsets of one module before linking. Use the .map that z88dk's -m writes.`,
      );
    const names = new Set(rows.map(({ name }) => name));
    const modules = new Map<SymbolLabel, string>();
    for (const { name, digits, scope, module } of addresses) {
      if (Z88DK_LINE_MARKER.test(name)) continue;
      const place = {
        bank: Math.floor(hex(digits) / Z88DK_BANK_UNIT),
        address: hex(digits) % Z88DK_BANK_UNIT,
      };
      const isCName = /^_[^_]/.test(name) && !names.has(name.slice(1));
      const naming = isCName ? { name: name.slice(1), linkerName: name } : { name };
      const label = {
        ...naming,
        ...place,
        isLocal: Z88DK_COMPILER_LABEL.test(name) || name.startsWith('__'),
      };
      file.labels.push(label);
      // z88dk names the module of `enemy.c` `enemy_c`.
      if (scope === 'local' && !label.isLocal) modules.set(label, module.replace(/_(c|asm)$/, ''));
    }
    renameStaticNamesakes(file.labels, modules);
    for (const { name, digits, kind } of rows) if (kind !== 'addr') file.definitions.set(name, hex(digits));
  },
});

/** A row is `00000400 T main`, with the size after the address if `nm -S` wrote it. */
export const nmList = formatOf({
  title: 'a listing of nm',
  extensions: ['.nm', '.sym', '.map'],
  row: /^(?<digits>[0-9a-f]{8})(?: (?<size>[0-9a-f]{8}))? (?<letter>[a-z?]) (?<name>[^\t]+)/i,
  // An undefined symbol has no address, and a file's name comes first when there are several.
  otherRow: /^\s+[Uvw] \S|^\S+:$/,
  add(file, rows, context) {
    const absolute: UntypedSymbol[] = [];
    for (const { digits, size, letter, name } of rows) {
      const place = { name, bank: 0, address: hex(digits) };
      if (letter === 'a') absolute.push({ name, value: place.address });
      else if (/[AN?]/.test(letter)) file.definitions.set(name, place.address);
      else if (size && /t/i.test(letter)) file.functions.push({ ...place, size: hex(size) });
      else file.labels.push({ ...place, isLocal: /^\.|^__/.test(name), ...(size && { size: hex(size) }) });
    }
    // A small letter marks a static symbol.
    const statics = new Set(
      rows.filter(({ letter }) => /[bdrt]/.test(letter)).map(({ digits, name }) => `${hex(digits)} ${name}`),
    );
    const named = [...file.functions, ...file.labels];
    const isStatic = ({ address, name }: SymbolLabel): boolean => statics.has(`${address} ${name}`);
    renameStaticNamesakes(named, new Map(named.filter(isStatic).map((each) => [each, UNKNOWN_MODULE])));
    addUntypedSymbols(file, absolute, context);
  },
});
