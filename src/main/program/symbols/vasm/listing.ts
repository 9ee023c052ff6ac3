/** Reads the listing that vasm's `-L` writes, which has a program's lines, bytes and symbols. */
import { UserError } from '../../../../shared/diagnostics.ts';
import { bankHolding, isInBankWindow } from '../../neogeo-map.ts';
import { OUTSIDE_ROM } from '../../program.ts';
import type { NamedBytes } from '../../zip.ts';
import { ADDRESS_MAPS } from '../address-maps.ts';
import { emptySymbolFile, type SymbolContext, type SymbolFile, type SymbolFormat } from '../symbol-file.ts';
import { badRowWarning, firstRowsOf, rowsOf } from '../text-rows.ts';
import { addUntypedSymbols } from '../untyped-symbols.ts';
import { isListing, readListing, type Statement } from './listing-rows.ts';

const DATA_DIRECTIVE =
  /^\.?(d[cs]b?|d[bwlqrx]|blk|incbin|byte|word|long|ascii|string|def[bwlms]|space|fill|text|cnop|align|even)(\.\w)?$/;
const MAX_LINE = 1_000_000;

/** A label starts in the first column or ends in a colon. */
function fieldsOf(text: string): { label?: string; operation?: string } {
  const [, first, indented, operation] = /^(?:([^\s:;*]+):*|\s+([^\s:;*]+):+)?\s*([^\s;*]+)?/.exec(text)!;
  return { label: first ?? indented, operation: operation?.toLowerCase() };
}

/** This is a statement that has bytes, with the line of a file that it belongs to. */
interface Output {
  path: string;
  line: number;
  section?: number;
  bank: number;
  address: number;
  bytes: Uint8Array;
  isData: boolean;
  /** These labels are defined at its first byte. A local one has its full name, such as `Clear.loop`. */
  labels: { name: string; isLocal: boolean }[];
}

/** Tracks which line of a file the lines that macros and `rept` produce belong to. */
class LineOwner {
  private owner?: Statement;
  private caller?: Statement;
  /** Holds the file's lines since the start of its latest outermost `rept`. */
  private repeated: Statement[] = [];
  private depth = 0;
  private isRepeating = false;

  /** A macro's lines belong to the line that called it, and those of a `rept` to the lines that they repeat. */
  ownerOf(statement: Statement, operation?: string): Statement | undefined {
    if (statement.path === undefined) {
      const original = this.isRepeating ? this.repeated[statement.line] : undefined;
      if (original?.text === statement.text) this.owner = original;
      // A file that a macro included has ended, so this line is the macro's again.
      else if (this.owner?.text === '') this.owner = this.caller;
      return (this.caller = this.owner);
    }
    if (operation === 'rept' && this.depth++ === 0) this.repeated = [];
    if (this.depth > 0) this.repeated.push(statement);
    this.isRepeating = operation === 'endr' && this.depth > 0 && --this.depth === 0;
    return (this.owner = statement);
  }
}

function outputsOf(statements: Statement[]): Output[] {
  const outputs: Output[] = [];
  const lineOwner = new LineOwner();
  let parent = '';
  let labels: Output['labels'] = [];
  for (const statement of statements) {
    const { label, operation } = fieldsOf(statement.text);
    const { path, line } = lineOwner.ownerOf(statement, operation) ?? {};
    const { address, section, digits } = statement;
    if (label && statement.path !== undefined) {
      const isLocal = label.startsWith('.');
      labels.push({ name: isLocal ? parent + label : label, isLocal });
      if (!isLocal && !/^(equr?|set|=|macro|reg|rs\b)/.test(operation ?? '')) parent = label;
    }
    if (address !== undefined && path && line) {
      const isData = DATA_DIRECTIVE.test(operation ?? '');
      outputs.push({
        path,
        line,
        section,
        bank: 0,
        address,
        bytes: Buffer.from(digits, 'hex'),
        isData,
        labels,
      });
    }
    // A statement with no bytes may move the address, or be skipped by an `if`, so no label carries over it.
    if (operation) labels = [];
  }
  return outputs;
}

/** A run is the statements of one section, until `rorg` takes them back or into the bank window. */
function runsOf(outputs: Output[]): Output[][] {
  const runs: Output[][] = [];
  for (const output of outputs) {
    const last = runs.at(-1)?.at(-1);
    const goesOn =
      last &&
      last.section === output.section &&
      last.address < output.address &&
      isInBankWindow(last.address) === isInBankWindow(output.address);
    if (goesOn) runs.at(-1)!.push(output);
    else runs.push([output]);
  }
  return runs;
}

/** Every bank of a Neo Geo is listed at the same addresses, so the bytes of a run tell which one it is in. */
function placeRun(file: SymbolFile, run: Output[], { system, rom }: SymbolContext): void {
  const { address } = run[0];
  const code = run.filter(({ isData }) => !isData);
  const bank = isInBankWindow(address) ? bankHolding(rom, code.length > 0 ? code : run) : 0;
  for (const output of run) output.bank = bank;
  const { siteOf, bankSize } = ADDRESS_MAPS[system];
  const romOffset = siteOf(bank, address);
  const size = run.at(-1)!.address + run.at(-1)!.bytes.length - address;
  const name = `org $${address.toString(16).toUpperCase()}`;
  if (romOffset + size <= rom.length)
    file.sections.push({ name, bank, address, size, romOffset, bankOffset: romOffset % bankSize });
}

/** The listing has each file's text, which serves if the file is not found. */
function addSources(file: SymbolFile, statements: Statement[]): void {
  for (const [path, listed] of Map.groupBy(statements, (statement) => statement.path)) {
    if (!path) continue;
    const lines: string[] = [];
    for (const { line, text } of listed) if (line <= MAX_LINE) lines[line - 1] = text;
    file.sources.set(path, { path, text: lines.join('\n') });
  }
}

function parse({ name: path, bytes }: NamedBytes, context: SymbolContext): SymbolFile {
  const { statements, symbols, badRows } = readListing(rowsOf(bytes));
  if (statements.length === 0 && symbols.length === 0)
    throw new UserError(`${path} has no row of a listing of vasm. Build it again with -L.`);
  const file = emptySymbolFile();
  file.warnings = badRows.map((index) => badRowWarning(path, index, 'a listing of vasm'));
  addSources(file, statements);

  const outputs = outputsOf(statements);
  for (const run of runsOf(outputs)) placeRun(file, run, context);
  const bankOfLabel = new Map<string, number>();
  for (const { path: source, line, bank, address, bytes, isData, labels } of outputs) {
    for (const { name, isLocal } of labels) {
      if (isLocal) file.labels.push({ name, bank, address, isLocal });
      else bankOfLabel.set(name, bank);
    }
    if (ADDRESS_MAPS[context.system].siteOf(bank, address) >= OUTSIDE_ROM) continue;
    file.lines.push({ source, line, bank, address, size: bytes.length, isData });
    // Data is not compared with the ROM, because other tools fill in headers and checksums afterwards.
    if (!isData) file.contents.push({ bank, address, bytes });
  }

  for (const { name, value } of symbols.filter(({ isLabel }) => isLabel))
    file.labels.push({ name, bank: bankOfLabel.get(name) ?? 0, address: value, isLocal: false });
  const equates = symbols
    .filter(({ isLabel }) => !isLabel)
    .map(({ name, value }) => ({ name, value, isEquate: true }));
  addUntypedSymbols(file, equates, context);
  if (symbols.length === 0)
    file.warnings.push(`${path} ends before its symbols. Build it again, without -Lns.`);
  return file;
}

export const vasmListing: SymbolFormat = {
  extensions: ['.lst', '.lis', '.list'],
  recognises: (bytes) => isListing(firstRowsOf(bytes)),
  parse,
};
